package org.substringcomplexity.reader;

import org.jspecify.annotations.Nullable;
import org.substringcomplexity.internal.Sequence;
import org.substringcomplexity.loop.FoundLoop;
import org.substringcomplexity.loop.Loops;

/** How the processor and scripts look for a field's loop. Both steps come before δ, which uses the symbols up. */
public enum LoopSearch {
    NONE,
    JOINED,
    SEPARATELY;

    public static final String OPTION = "separately";

    public static LoopSearch of(boolean loop, boolean separately) {
        return !loop ? NONE : separately ? SEPARATELY : JOINED;
    }

    /** @param sequence that of the values */
    public @Nullable FoundLoop find(Sequence sequence, FieldValues values) {
        if (this != SEPARATELY) {
            return this == NONE ? null : sequence.loops().worst();
        }
        Loops loops = sequence.loops();
        FoundLoop worst = loops.worstWithinValue();
        Exchanges repeated = values.exchanges();
        return repeated.isStuck() && repeated.score() > worst.score()
                ? loops.ofValues(repeated.from(), repeated.to(), repeated.score())
                : worst;
    }

    /** Returns null without a loop, and for a stuck chat whose copies have no text in the parts that are read. */
    public static @Nullable String phraseOf(Sequence sequence, @Nullable FoundLoop loop) {
        return loop == null || loop.start() == loop.end()
                ? null
                : sequence.loops().phraseOf(loop);
    }
}
