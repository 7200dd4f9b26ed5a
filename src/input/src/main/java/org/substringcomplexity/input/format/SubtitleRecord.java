package org.substringcomplexity.input.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.input.records.InputRecord;
import org.substringcomplexity.input.records.RecordReader;
import org.substringcomplexity.input.records.TextRecord;
import org.substringcomplexity.input.stream.Utf8Stream;

/** SRT or WebVTT as one record, whose text is the lines of its cues, without numbers, times, notes or markup. */
public final class SubtitleRecord implements RecordReader {
    private static final Pattern TIMING = Pattern.compile("[0-9]++:[0-9:.,]++\\s*+-->.*");
    private static final Pattern MARKUP = Pattern.compile("</?[A-Za-z0-9][^<>]{0,200}+>|\\{\\\\[^{}]{0,200}+}");

    private final Lines lines;
    private boolean read;

    public SubtitleRecord(Lines lines) {
        this.lines = lines;
    }

    @Override
    public @Nullable InputRecord next() throws IOException {
        if (read) {
            return null;
        }
        read = true;
        Pieces file = new Pieces(lines.limit());
        Line line = lines.next();
        if (line == null) {
            return new TextRecord(1, new byte[0], SubtitleRecord::fields);
        }
        for (; line != null; line = lines.next()) {
            file.add(line);
            file.requireEnd();
        }
        return file.toRecord(SubtitleRecord::fields);
    }

    private static Map<String, Object> fields(byte[] file) {
        List<String> padded = Utf8Stream.decode(file, file.length).lines().toList();
        List<String> all = padded.stream().map(String::strip).toList();
        boolean webVtt = !all.isEmpty() && all.get(0).startsWith("WEBVTT");
        List<String> text = new ArrayList<>();
        boolean inCue = false;
        boolean anyCue = false;
        for (int i = 0; i < all.size(); i++) {
            String line = all.get(i);
            if (TIMING.matcher(line).matches()) {
                inCue = true;
                anyCue = true;
            } else if (line.isEmpty()) {
                // A line of blanks pads a cue, unless the next cue's name and times follow.
                inCue &= !padded.get(i).isEmpty()
                        && !(i + 2 < all.size()
                                && TIMING.matcher(all.get(i + 2)).matches());
            } else if (inCue && !isCueNumber(all, i)) {
                String plain = MARKUP.matcher(line).replaceAll("");
                text.add(webVtt ? unescape(plain) : plain);
            }
        }
        if (!anyCue && !webVtt) {
            throw new IllegalArgumentException("has no cue; SRT and WebVTT have lines such as 00:01.000 --> 00:02.000");
        }
        return Map.of("text", String.join("\n", text));
    }

    /** Some files have no blank line between cues. */
    private static boolean isCueNumber(List<String> all, int index) {
        return index + 1 < all.size()
                && all.get(index).chars().allMatch(Character::isDigit)
                && TIMING.matcher(all.get(index + 1)).matches();
    }

    private static String unescape(String text) {
        return text.replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&nbsp;", "\u00A0")
                .replace("&amp;", "&");
    }
}
