package org.substringcomplexity.sketch;

import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.Options;
import org.substringcomplexity.internal.NamedOption;

/**
 * The options that sketches must share in order to merge.
 *
 * @param precision each sketch has 2^precision registers
 */
public record SketchSettings(Options.Unit unit, int precision, int maxK) {
    public static final int LOWEST_PRECISION = 4;
    public static final int HIGHEST_PRECISION = 18;
    public static final int LARGEST_MAX_K = 65_536;
    public static final SketchSettings DEFAULT = new SketchSettings(Options.Unit.CHAR, 13, 1024);

    /** Where real text has its k̃. Sketches that are sent or saved follow this list, so it must not change. */
    private static final int[] DENSE_LENGTHS = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 14, 16, 19, 22, 26, 32, 38, 48};

    public SketchSettings {
        if (unit == Options.Unit.TOKEN) {
            throw badUnit(NamedOption.key(unit));
        }
        NamedOption.wholeNumber("precision", precision, LOWEST_PRECISION, HIGHEST_PRECISION);
        NamedOption.wholeNumber("max_k", maxK, 1, LARGEST_MAX_K);
    }

    /** Takes the default for each null. */
    public static SketchSettings of(@Nullable String unit, @Nullable Integer precision, @Nullable Integer maxK) {
        return new SketchSettings(
                unit == null ? DEFAULT.unit : parseUnit(unit),
                Objects.requireNonNullElse(precision, DEFAULT.precision),
                Objects.requireNonNullElse(maxK, DEFAULT.maxK));
    }

    private static Options.Unit parseUnit(String name) {
        return switch (name) {
            case "char" -> Options.Unit.CHAR;
            case "byte" -> Options.Unit.BYTE;
            default -> throw badUnit(name);
        };
    }

    private static IllegalArgumentException badUnit(String name) {
        return new IllegalArgumentException("[unit] must be one of [char, byte], but got [" + name + "]");
    }

    /** Returns the sampled k, ascending up to maxK. Past the dense ones they double, as c[k]/k nearly always falls. */
    public int[] lengths() {
        IntStream grid = IntStream.concat(
                IntStream.of(DENSE_LENGTHS), IntStream.range(6, 16).map(power -> 1 << power));
        return IntStream.concat(grid.filter(k -> k < maxK), IntStream.of(maxK)).toArray();
    }
}
