package org.substringcomplexity.server.highlight;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.MemoryAccount;
import org.substringcomplexity.Options;
import org.substringcomplexity.internal.Sequence;
import org.substringcomplexity.loop.FoundLoop;
import org.substringcomplexity.server.memory.MemoryGuard;

/**
 * What the highlighter does, with the options of one field. Its output is counted against the breaker too, as tags and
 * fragments can make that many times as long as the text.
 *
 * @param encoder is applied to all that is not a tag
 * @param fragments the most loops to show, or 0 for each whole value that has one
 * @param byScore whether the worst comes first, and not the earliest
 */
public record LoopMarker(
        String preTag,
        String postTag,
        UnaryOperator<String> encoder,
        int fragments,
        int fragmentSize,
        int noMatchSize,
        boolean byScore) {
    public static final String TYPE = "substring_complexity";

    private static final Options ANY_LENGTH = Options.DEFAULT.withMaxLength(Options.LONGEST_INPUT);

    /** A mark and a passage, with their places in lists. */
    private static final int BYTES_PER_LOOP = 96;

    /** A piece is copied for the encoder, into a buffer that grows, and into the answer. */
    private static final int BYTES_PER_CHARACTER = 8;

    /** A loop, in UTF-16 units. */
    private record Marked(int start, int end, double score) {}

    /** A stretch of a value, with all of the value's marks by their starts. */
    private record Passage(String text, int from, int to, NavigableMap<Integer, Marked> marks, double score) {}

    /**
     * Returns the fragments for a field's values, or none.
     *
     * @param indexLimit the most characters that the index lets a highlighter read
     * @param askedLimit how many of them to read, or null for all. A negative number stands for the index's limit.
     */
    public List<String> mark(
            String field, List<Object> values, int indexLimit, @Nullable Integer askedLimit, MemoryGuard guard) {
        String subject = "field [" + field + "]";
        int limit = askedLimit == null ? Integer.MAX_VALUE : askedLimit < 0 ? indexLimit : askedLimit;
        try (MemoryAccount account = guard.openRefusable(subject)) {
            List<Passage> passages = new ArrayList<>();
            for (Object value : values) {
                String text = value instanceof Number ? "" : textOf(value);
                if (Math.min(text.length(), limit) > indexLimit) {
                    throw new IllegalArgumentException(subject + " has [" + text.length() + "] characters, and"
                            + " [index.highlight.max_analyzed_offset] is [" + indexLimit + "]; raise that, or give the"
                            + " highlight a lower limit of its own to have the start read");
                }
                NavigableMap<Integer, Marked> marks = marksIn(text.substring(0, boundary(text, limit)), subject, guard);
                account.adjust((long) BYTES_PER_LOOP * marks.size());
                passages.addAll(passagesOf(text, marks));
            }
            if (passages.isEmpty() && noMatchSize > 0 && !values.isEmpty()) {
                passages.add(start(textOf(values.get(0))));
            }
            return chosen(passages).stream()
                    .map(passage -> written(passage, account))
                    .filter(fragment -> !fragment.isEmpty())
                    .toList();
        }
    }

    private static String textOf(Object value) {
        return value instanceof BytesRef stored ? stored.utf8ToString() : value.toString();
    }

    private static NavigableMap<Integer, Marked> marksIn(String text, String subject, MemoryGuard guard) {
        try (MemoryAccount account = guard.openRefusable(subject)) {
            Sequence sequence = Sequence.borrowing(ANY_LENGTH, subject, account);
            sequence.appendValue(text);
            List<FoundLoop> loops = sequence.loops().all();
            loops.sort(Comparator.comparingInt(FoundLoop::start));
            NavigableMap<Integer, Marked> marks = new TreeMap<>();
            int symbols = 0;
            int units = 0;
            for (FoundLoop loop : loops) {
                int start = text.offsetByCodePoints(units, loop.start() - symbols);
                units = text.offsetByCodePoints(start, loop.end() - loop.start());
                symbols = loop.end();
                marks.put(start, new Marked(start, units, loop.score()));
            }
            return marks;
        }
    }

    /** Half of a fragment is the end of the first copy, which the loop then repeats. */
    private List<Passage> passagesOf(String text, NavigableMap<Integer, Marked> marks) {
        if (fragments == 0) {
            return marks.values().stream().map(Marked::score).max(Double::compare).stream()
                    .map(worst -> new Passage(text, 0, text.length(), marks, worst))
                    .toList();
        }
        int size = Math.max(0, Math.min(fragmentSize, Integer.MAX_VALUE - text.length()));
        return marks.values().stream()
                .map(mark -> {
                    int from = boundary(text, Math.max(0, mark.start - size / 2));
                    int to = Math.max(boundary(text, from + size), text.offsetByCodePoints(mark.start, 1));
                    return new Passage(text, from, to, marks, mark.score);
                })
                .toList();
    }

    /** It ends with a word, if one ends within the size. */
    private Passage start(String text) {
        int end = boundary(text, noMatchSize);
        int word = end;
        while (word > 0 && word < text.length() && !Character.isWhitespace(text.charAt(word))) {
            word--;
        }
        return new Passage(text, 0, word > 0 ? word : end, new TreeMap<>(), 0);
    }

    private List<Passage> chosen(List<Passage> passages) {
        Stream<Integer> worst = IntStream.range(0, passages.size())
                .boxed()
                .sorted(Comparator.comparingDouble(index -> -passages.get(index).score))
                .limit(fragments > 0 ? fragments : passages.size());
        return (byScore ? worst : worst.sorted()).map(passages::get).toList();
    }

    private String written(Passage passage, MemoryAccount account) {
        StringBuilder out = new StringBuilder();
        Consumer<String> append = piece -> {
            account.adjust((long) BYTES_PER_CHARACTER * piece.length());
            out.append(piece);
        };
        int at = passage.from;
        int first = Objects.requireNonNullElse(passage.marks.floorKey(at), at);
        for (Marked mark : passage.marks.subMap(first, passage.to).values()) {
            if (mark.end > at) {
                int start = Math.max(at, mark.start);
                append.accept(encoder.apply(passage.text.substring(at, start)));
                append.accept(preTag);
                at = Math.min(mark.end, passage.to);
                append.accept(encoder.apply(passage.text.substring(start, at)));
                append.accept(postTag);
            }
        }
        append.accept(encoder.apply(passage.text.substring(at, passage.to)));
        return out.toString();
    }

    /** Returns the last place up to a position that splits no surrogate pair. */
    private static int boundary(String text, int position) {
        int at = Math.min(position, text.length());
        return at > 0 && at < text.length() && Character.isSurrogatePair(text.charAt(at - 1), text.charAt(at))
                ? at - 1
                : at;
    }
}
