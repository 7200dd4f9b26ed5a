package org.substringcomplexity;

import org.substringcomplexity.loop.FillerFlood;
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
 * constant time for each symbol of any input. docs/internals/guard.md has the definition. Not thread-safe.
 */
public final class LoopGuard {
    private final LoopWatch watch = new LoopWatch();
    private final FillerFlood flood = new FillerFlood();
    private final char[] units = new char[LoopWatch.MOST_AT_ONCE];
    private long length;

    /** A high surrogate that waits for the next char, or 0. */
    private char held;

    /** Starts to watch a new text. */
    public LoopGuard() {}

    /** Takes the next piece of the text, and returns whether the text loops. Once that is true, it stays true. */
    public boolean append(CharSequence delta) {
        int from = 0;
        while (from < delta.length() && !watch.loops() && !flood.loops()) {
            int count = Math.min(units.length, delta.length() - from);
            if (delta instanceof String text) {
                text.getChars(from, from + count, units, 0);
            } else {
                for (int i = 0; i < count; i++) {
                    units[i] = delta.charAt(from + i);
                }
            }
            takeUnits(flood.add(units, count));
            from += count;
        }
        return watch.loops() || flood.loops();
    }

    private void takeUnits(int count) {
        int next = 0;
        while (next < count && !watch.loops()) {
            int plain = held == 0 ? watch.addPlain(units, next, count) : 0;
            length += plain;
            next += plain;
            if (plain == 0) {
                takeUnit(units[next++]);
            }
        }
    }

    private void takeUnit(char unit) {
        if (held != 0 && Character.isLowSurrogate(unit)) {
            take(Character.toCodePoint(held, unit));
            held = 0;
            return;
        }
        if (held != 0) {
            take(held);
        }
        held = Character.isHighSurrogate(unit) ? unit : 0;
        if (held == 0 && !watch.loops()) {
            take(unit);
        }
    }

    /** Returns the code points read, up to the one that showed the loop, without half a surrogate pair at the end. */
    public long length() {
        return length;
    }

    private void take(int codePoint) {
        length++;
        watch.add(codePoint);
    }
}
