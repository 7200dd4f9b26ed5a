package org.substringcomplexity.formats.page;

/**
 * As much of a text around its loop as a reader needs.
 *
 * @param before the text up to the loop, or the end of that
 * @param loop the loop without its first copy, or the start of that
 * @param after the text after the loop, or the start of that
 */
public record Excerpt(String before, String loop, String after) {
    /** A line break takes the room of this many symbols. */
    private static final int LINE = 40;

    /** Takes the loop's place in code points, and the room for each of the three parts. */
    public static Excerpt of(String text, int loopStart, int loopEnd, int room) {
        int length = text.codePointCount(0, text.length());
        int start = text.offsetByCodePoints(0, Math.min(length, loopStart));
        int end = text.offsetByCodePoints(0, Math.min(length, loopEnd));
        int from = reach(text, start, 0, room);
        return new Excerpt(
                (from > 0 ? "… " : "") + text.substring(from, start),
                startOf(text, start, end, room),
                startOf(text, end, text.length(), room));
    }

    private static String startOf(String text, int from, int to, int room) {
        int end = reach(text, from, to, room);
        return text.substring(from, end) + (end < to ? " …" : "");
    }

    /** Returns how far the room reaches on the way from one index to another. */
    private static int reach(String text, int from, int to, int room) {
        int at = from;
        int left = room;
        while (at != to && left > 0) {
            int next = text.offsetByCodePoints(at, to < from ? -1 : 1);
            left -= text.charAt(Math.min(at, next)) == '\n' ? LINE : 1;
            at = next;
        }
        return at;
    }
}
