package org.substringcomplexity;

import org.substringcomplexity.loop.LoopWatch;

/**
 * Tells when a text that is still being written has begun to loop, so that its writer can be stopped.
 *
 * <pre>{@code
 * LoopGuard guard = new LoopGuard();
 * if (guard.append(delta)) {
 *     cancel();
 * }
 * }</pre>
 *
 * <p>Where it stops depends only on the text, and not on how that is split. It takes at most 250 KB, and expected
 * constant time for each symbol of any input. docs/guard.md has the definition. Instances are not thread-safe.
 */
public final class LoopGuard {
    private final LoopWatch watch = new LoopWatch();
    private long length;
    private boolean stopped;

    /** A high surrogate that waits for the next char, or 0. */
    private char held;

    /** Starts to watch a new text. */
    public LoopGuard() {}

    /** Takes the next piece of the text, and returns whether the text loops. Once that is true, it stays true. */
    public boolean append(CharSequence delta) {
        for (int i = 0; i < delta.length() && !stopped; i++) {
            char unit = delta.charAt(i);
            if (held != 0 && Character.isLowSurrogate(unit)) {
                take(Character.toCodePoint(held, unit));
                held = 0;
                continue;
            }
            if (held != 0) {
                take(held);
            }
            held = Character.isHighSurrogate(unit) ? unit : 0;
            if (held == 0 && !stopped) {
                take(unit);
            }
        }
        return stopped;
    }

    /**
     * Returns the code points read, up to the one that showed the loop. Half a surrogate pair at the end is not yet
     * read.
     */
    public long length() {
        return length;
    }

    private void take(int codePoint) {
        length++;
        stopped = watch.add(codePoint);
    }
}
