package org.substringcomplexity.server.script;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Terms;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.Measurement;
import org.substringcomplexity.MemoryAccount;
import org.substringcomplexity.internal.NamedOption;
import org.substringcomplexity.internal.Sequence;
import org.substringcomplexity.internal.StoredValue;
import org.substringcomplexity.loop.FoundLoop;
import org.substringcomplexity.lucene.internal.ValueEncoder;
import org.substringcomplexity.reader.Chat;
import org.substringcomplexity.reader.EmbeddedJson;
import org.substringcomplexity.reader.FieldValues;
import org.substringcomplexity.reader.LoopSearch;
import org.substringcomplexity.reader.WrongShape;
import org.substringcomplexity.server.aggregation.Pace;
import org.substringcomplexity.server.ingest.NodeTools;
import org.substringcomplexity.server.ingest.ProcessorOptions;
import org.substringcomplexity.server.memory.MemoryGuard;

/** A script with its parameters, in one search on one shard. Thread-safe. */
public final class ScriptRun {
    private static final int LONGEST_PIECE = 200;

    /** What a document costs beside its text, in the bytes that {@link Pace} counts. */
    private static final int WORK_PER_DOCUMENT = 256;

    /** What a sort gets for a document without the value. It is below every value. */
    private static final double MISSING = -1;

    /** The servers run a composite's script again for each sub-field, and a sort's for each look at a document. */
    private static final ThreadLocal<@Nullable LastDocument> LAST = new ThreadLocal<>();

    private final ValueScript script;
    private final List<Object> identity;
    private final String field;
    private final @Nullable Chat chat;
    private final ValueEncoder encoder;
    private final List<StoredValue> values;
    private final LoopSearch search;
    private final MemoryGuard guard;
    private final Function<String, @Nullable Object> json;

    /** Each search has contexts of its own for the segments, so no user gets another's results. */
    private record LastDocument(
            WeakReference<LeafReaderContext> segment, int doc, Map<List<Object>, Map<String, Object>> results) {}

    /** @throws IllegalArgumentException for a bad parameter */
    public ScriptRun(ValueScript script, Map<String, Object> params, NodeTools node) {
        this.script = script;
        identity = List.of(script.source, params);
        guard = node.guard();
        json = node.json();
        Map<String, Object> unread = new HashMap<>(params);
        ProcessorOptions given = new ProcessorOptions(
                unread,
                (option, reason) -> new IllegalArgumentException("in the [params] of a [" + ValueScript.LANGUAGE
                        + "] script, " + (option == null ? "" : "[" + option + "] ") + reason));
        field = given.textPath();
        chat = given.chat();
        boolean separately = given.flag(LoopSearch.OPTION);
        ValueEncoder asGiven = given.encoder(field, node);
        if (!unread.isEmpty()) {
            throw new IllegalArgumentException("a [" + ValueScript.LANGUAGE + "] script takes the [params] "
                    + Stream.concat(
                                    Stream.of("field", "role", "parts", LoopSearch.OPTION, NamedOption.ANALYZER),
                                    Arrays.stream(NamedOption.values()).map(option -> option.key()))
                            .toList()
                    + ", but got " + unread.keySet());
        }
        encoder = new ValueEncoder(field, script.adjust(asGiven.options()), asGiven.analyzer());
        if (separately && !encoder.options().loop() && !asGiven.options().loop()) {
            throw new IllegalArgumentException("[separately] needs a [loop.*] value, or [loop] to be [true]");
        }
        search = LoopSearch.of(encoder.options().loop(), separately);
        values = script.values(encoder.options());
    }

    /**
     * Finds the text in an index's source.
     *
     * @param facts null for a document that is being indexed
     * @throws IllegalArgumentException if the source cannot have the text
     */
    public TextLocation locate(@Nullable SourceFacts facts) {
        return new TextLocation(field, chat, facts);
    }

    /** Measures the documents of one segment, on one thread. */
    public final class Segment {
        private final LeafReaderContext segment;
        private final TextLocation location;
        private final Supplier<Map<String, Object>> source;
        private final @Nullable NestedObjects nested;
        private final Pace pace;
        private Map<String, Object> results = Map.of();
        private @Nullable IllegalArgumentException fault;

        /**
         * @param source gives the current document's, as far as the user may see it
         * @param stops takes what the server throws to end a search. It throws that on, or returns whether the
         *     remaining documents are to have no value.
         */
        public Segment(
                LeafReaderContext segment,
                TextLocation location,
                Supplier<Map<String, Object>> source,
                Predicate<RuntimeException> stops) {
            this.segment = segment;
            this.location = location;
            this.source = source;
            nested = location.hasNestedObjects() ? new NestedObjects(segment.reader()) : null;
            pace = new Pace(() -> {}, () -> isStopped(stops));
        }

        /**
         * Measures a document. A timeout, a cancellation, a shortage of memory and the refusal of a nested object are
         * thrown from here, where {@code on_script_error} cannot swallow them. A fault of the document waits for {@link
         * #results}.
         */
        public void moveTo(int doc) {
            if (nested != null) {
                nested.refuse(doc);
            }
            LastDocument last = LAST.get();
            if (last == null || last.doc != doc || last.segment.get() != segment) {
                last = new LastDocument(new WeakReference<>(segment), doc, new HashMap<>());
                LAST.set(last);
            }
            try {
                fault = null;
                results = last.results.computeIfAbsent(identity, key -> measure());
            } catch (IllegalArgumentException e) {
                fault = e instanceof WrongShape shape ? shape.plain() : e;
            }
        }

        /** Returns the values that the document has, by name. */
        public Map<String, Object> results() {
            if (fault != null) {
                throw fault;
            }
            return results;
        }

        /** Hands over the one value, if the document has it. */
        public void emit(Consumer<Object> consumer) {
            results().values().forEach(consumer);
        }

        public double sortValue() {
            return results().get(script.source) instanceof Number number ? number.doubleValue() : MISSING;
        }

        private Map<String, Object> measure() {
            if (!pace.test(WORK_PER_DOCUMENT)) {
                return Map.of();
            }
            try (MemoryAccount account =
                    isBeingIndexed() ? guard.open(encoder.subject()) : guard.openRefusable(encoder.subject())) {
                FieldValues texts = location.textsIn(source.get(), new EmbeddedJson(json, account), encoder.subject());
                Sequence sequence = Sequence.borrowing(encoder.options(), encoder.subject(), account);
                boolean found = texts.forEach(text -> {
                    pace.test(text.length());
                    encoder.append(sequence, text);
                });
                return found && !pace.timedOut() ? resultsOf(sequence, texts) : Map.of();
            }
        }

        /** A mapped field's script sees a reader of its one document, also on a replica. */
        private boolean isBeingIndexed() {
            return segment.isTopLevel;
        }

        /** A script cannot ask whether its search goes on. But both servers check that whenever terms are read. */
        private boolean isStopped(Predicate<RuntimeException> stops) {
            try {
                Terms ids = isBeingIndexed() ? null : segment.reader().terms("_id");
                if (ids != null) {
                    ids.iterator();
                }
                return false;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            } catch (RuntimeException signal) {
                return stops.test(signal);
            }
        }
    }

    private Map<String, Object> resultsOf(Sequence sequence, FieldValues texts) {
        FoundLoop loop = search.find(sequence, texts);
        if (script.source.equals(ValueScript.PHRASE) || script.source.equals(ValueScript.PIECE)) {
            boolean piece = script.source.equals(ValueScript.PIECE) && loop != null && loop.start() < loop.end();
            String text = piece ? pieceOf(loop, texts) : LoopSearch.phraseOf(sequence, loop);
            return text == null ? Map.of() : Map.of(script.source, text);
        }
        Measurement measurement = StoredValue.measure(sequence, loop, values);
        Map<String, Object> results = new HashMap<>();
        for (StoredValue value : values) {
            Object result = value.read(measurement);
            if (result != null) {
                results.put(value.name(), result instanceof Integer whole ? (Object) whole.longValue() : result);
            }
        }
        return results;
    }

    /** A line feed stands for the separator between values. */
    private static String pieceOf(FoundLoop loop, FieldValues texts) {
        int size = Math.min(LONGEST_PIECE, loop.period() > 0 ? loop.period() : loop.end() - loop.start());
        StringBuilder piece = new StringBuilder();
        long[] at = {-loop.start()};
        texts.forEach(text -> IntStream.concat(text.codePoints(), IntStream.of('\n'))
                .forEach(code -> {
                    if (at[0] >= 0 && at[0] < size) {
                        piece.appendCodePoint(code);
                    }
                    at[0]++;
                }));
        return piece.toString();
    }
}
