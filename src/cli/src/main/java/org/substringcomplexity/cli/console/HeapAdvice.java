package org.substringcomplexity.cli.console;

import org.substringcomplexity.Options;
import org.substringcomplexity.formats.records.JsonValues;

/** Says how much heap would have been enough. */
public final class HeapAdvice {
    private static final long MEGABYTE = 1 << 20;
    private static final long FOR_THE_REST = 64 * MEGABYTE;

    private HeapAdvice() {}

    public static String ofUnknownSize() {
        return tooLarge() + "; raise it with -Xmx in JAVA_OPTS or after java, to about "
                + bytesPerSymbol(Options.DEFAULT) + " bytes a symbol";
    }

    /** @param bytes the size of the text, which no unit's length exceeds */
    public static String ofSize(long bytes, Options options) {
        return toHold(Math.min(bytes, options.maxLength()) * bytesPerSymbol(options))
                + ", or use --max-length with --on-overflow truncate";
    }

    /** For a record whose fields do not fit, so that measuring less of its text would not help. */
    public static String ofRecord(long bytes) {
        return toHold(bytes * JsonValues.MOST_HEAP_PER_BYTE);
    }

    private static String toHold(long bytes) {
        long megabytes = Math.max(bytes + FOR_THE_REST, 2 * Runtime.getRuntime().maxMemory()) / MEGABYTE + 1;
        return tooLarge() + "; raise it with -Xmx" + megabytes + "m in JAVA_OPTS or after java";
    }

    /** The documented bounds, with a quarter more for the collector. */
    private static int bytesPerSymbol(Options options) {
        return switch (options.algorithm()) {
            case AUTO -> options.loop() ? 32 : 25;
            case AMORTIZED -> 80;
            case WORST_CASE -> 150;
        };
    }

    private static String tooLarge() {
        return "too large for the " + Runtime.getRuntime().maxMemory() / MEGABYTE + " MB heap";
    }
}
