package org.substringcomplexity.formats.records;

/** The most bytes that one record may have: what was asked for, or an eighth of the heap if that is less. */
public record SizeLimit(int megabytes) {
    public static final SizeLimit DEFAULT = new SizeLimit(64);
    public static final int LARGEST_MEGABYTES = 1000;

    private static final long SHARE_OF_HEAP = Runtime.getRuntime().maxMemory() / 8;

    public int bytes() {
        return (int) Math.min((long) megabytes << 20, SHARE_OF_HEAP);
    }

    /** Returns why a larger record is refused. */
    public String refusal() {
        return bytes() == (long) megabytes << 20
                ? "the record is larger than " + megabytes + " MB; --max-record-size raises that on the command line"
                : "the record is larger than " + (bytes() >> 20)
                        + " MB, an eighth of the heap; raise that with -Xmx in JAVA_OPTS or after java";
    }
}
