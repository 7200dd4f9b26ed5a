package org.substringcomplexity.tools.evaluation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import org.substringcomplexity.Measurement;
import org.substringcomplexity.Options;
import org.substringcomplexity.SubstringComplexity;

/** A number by which text can be flagged. */
enum Signal {
    LOOP("loop", 1),
    REPETITION("repetition", 1),
    RATIO("ratio", -1),
    /** UTF-8 bytes over zlib bytes at level 6. */
    ZLIB("zlib ratio", 1);

    private static final Options OPTIONS = Options.DEFAULT
            .withPrefixes(List.of())
            .withMaxLength(Options.LONGEST_INPUT)
            .withLoop(true);

    private final String title;

    /** 1 if repetitive text scores high, and −1 if it scores low. */
    private final int direction;

    Signal(String title, int direction) {
        this.title = title;
        this.direction = direction;
    }

    static Map<Signal, Double> suspicions(List<String> values) {
        Measurement measurement = SubstringComplexity.of(values, OPTIONS);
        return new EnumMap<>(Map.of(
                LOOP, LOOP.orient(measurement.loop().score()),
                REPETITION, REPETITION.orient(measurement.repetition()),
                RATIO, RATIO.orient(measurement.ratio()),
                ZLIB, ZLIB.orient(zlibRatio(String.join("\n", values)))));
    }

    private static double zlibRatio(String text) {
        Deflater deflater = new Deflater(6);
        deflater.setInput(text.getBytes(UTF_8));
        deflater.finish();
        for (byte[] discarded = new byte[8192]; !deflater.finished(); ) {
            deflater.deflate(discarded);
        }
        double ratio = (double) deflater.getBytesRead() / deflater.getBytesWritten();
        deflater.end();
        return ratio;
    }

    /** Turns a value into a suspicion, which is higher for more repetitive text, or a suspicion back into a value. */
    double orient(double value) {
        return direction * value;
    }

    /** Returns the comparison that flags a text. */
    String comparison() {
        return direction > 0 ? ">" : "<";
    }

    @Override
    public String toString() {
        return title;
    }
}
