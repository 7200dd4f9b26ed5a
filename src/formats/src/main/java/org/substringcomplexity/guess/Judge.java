package org.substringcomplexity.guess;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.internal.Sequence;
import org.substringcomplexity.loop.FoundLoop;
import org.substringcomplexity.reader.Chat;
import org.substringcomplexity.reader.Cut;
import org.substringcomplexity.reader.EmbeddedJson;
import org.substringcomplexity.reader.Span;
import org.substringcomplexity.reader.TurnWords;

/**
 * Finds the loops of spans, each by itself, and what is left of them once they are cut. Thread-safe.
 *
 * @param sequenceOf gives a text's symbols, which need last only until its next call
 * @param tolerated the highest score that is no loop
 * @param minCut a loop of fewer symbols is doubtful
 */
public record Judge(Function<String, Sequence> sequenceOf, double tolerated, int minCut) {
    private static final Comparator<Finding> WORST_FIRST = Comparator.comparing(Finding::isCertain)
            .thenComparingDouble(found -> found.loop().score())
            .reversed();

    /** A label of no more characters may be an id, such as an account's number, however it repeats. */
    private static final int LONGEST_ID = 64;

    /** A string that is not read is scored in pieces of this size, so that it cannot exhaust the heap. */
    private static final int PIECE = 1 << 18;

    /** @param text the span's, or what its cuts have left of it */
    public record Finding(Span span, String text, FoundLoop loop) {
        public boolean isCertain() {
            return loop.certain();
        }
    }

    /** A span's new text, and the positions of the code points that it has lost. */
    public record Edit(Span span, String rest, BitSet gone) {
        /** Returns the longest range of those, as its start and its end. */
        public int[] longest() {
            int[] longest = {0, 0};
            for (int from = gone.nextSetBit(0); from >= 0; from = gone.nextSetBit(gone.nextClearBit(from))) {
                int to = gone.nextClearBit(from);
                longest = to - from > longest[1] - longest[0] ? new int[] {from, to} : longest;
            }
            return longest;
        }
    }

    /** The edits that rid a record of its loops, or else a loop that stays. */
    public record Trim(List<Edit> edits, @Nullable Finding stays) {}

    /**
     * Returns the loop of each text that has one: the certain ones first, and then the higher score.
     *
     * @param guessed whether the spans were found by the record's structure, and not named by the user
     * @param every if false, one certain loop will do
     */
    public List<Finding> loopsIn(List<Span> spans, boolean guessed, boolean every) {
        List<Finding> loops = new ArrayList<>();
        for (Span span : spans) {
            Finding found =
                    switch (span.use()) {
                        case READ -> loopIn(span, span.text());
                        case LABEL -> loopInLabel(span);
                        case LEFT_OUT, NOT_JUDGED -> null;
                    };
            if (found == null || guessed && isId(span)) {
                continue;
            }
            if (!every && found.isCertain()) {
                return List.of(found);
            }
            loops.add(found);
        }
        loops.sort(WORST_FIRST);
        return loops;
    }

    private static boolean isId(Span span) {
        return span.part() == Chat.Part.TOOL_CALLS
                && span.text().length() <= LONGEST_ID
                && GuessedSpeaker.isLabel(span.text());
    }

    /** A long label that is mostly copies of one piece, up to its end, is a text. Media may be that, and sound. */
    private @Nullable Finding loopInLabel(Span span) {
        boolean mayBeText =
                span.text().length() > LONGEST_ID && !span.place().name().is(TurnWords.MEDIA);
        return mayBeText && runaway(span.text()) > 0.5 ? loopIn(span, span.text()) : null;
    }

    /** Returns the share of a label's last piece that is a loop to its very end, which padding in data is not. */
    private double runaway(String label) {
        Sequence symbols = sequenceOf.apply(label.substring(Math.max(0, label.length() - PIECE)));
        FoundLoop loop = symbols.loops().worst();
        boolean runs = loop.score() > tolerated && loop.period() > 0 && loop.end() == symbols.length();
        return runs ? (loop.end() - loop.start()) / (double) symbols.length() : 0;
    }

    /**
     * Returns the paths of the loops that a reading has passed over, outside others' turns and rejected answers.
     *
     * @param found the loops that were not passed over
     */
    public Set<String> unreadLoops(FoundTexts reading, List<Finding> found) {
        Set<String> paths = new TreeSet<>();
        reading.forEachString(span -> {
            boolean unread = span.use() == Span.Use.READ ? isId(span) : span.use() != Span.Use.NOT_JUDGED;
            if (unread && loopsAnywhere(span) && found.stream().noneMatch(loop -> loop.span == span)) {
                paths.add(span.place().path(false));
            }
        });
        return paths;
    }

    private boolean loopsAnywhere(Span span) {
        String text = span.text();
        if (text.length() > LONGEST_ID && GuessedSpeaker.isLabel(text) && !EmbeddedJson.opens(text)) {
            return runaway(text) > 0;
        }
        // The last piece ends with the text, and is as long as the others.
        for (int end = PIECE; ; end += PIECE / 2) {
            int to = Math.min(end, text.length());
            if (loopIn(span, text.substring(Math.max(0, to - PIECE), to)) != null) {
                return true;
            }
            if (to == text.length()) {
                return false;
            }
        }
    }

    private @Nullable Finding loopIn(Span span, String text) {
        FoundLoop loop = sequenceOf.apply(text).loops().worst();
        return loop.score() > tolerated ? new Finding(span, text, loop.doubtfulBelow(minCut)) : null;
    }

    public Trim trim(List<Finding> loops) {
        List<Edit> edits = new ArrayList<>();
        for (Finding found : loops) {
            Cut cut = new Cut(sequenceOf.apply(found.text), tolerated, minCut, false);
            String rest = Objects.requireNonNullElse(cut.apply(found.span), "");
            Finding stays = loopIn(found.span, rest);
            if (stays != null) {
                return new Trim(List.of(), stays);
            }
            edits.add(new Edit(found.span, rest, cut.gone()));
        }
        return new Trim(edits, null);
    }
}
