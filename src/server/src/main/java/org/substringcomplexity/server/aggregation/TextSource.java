package org.substringcomplexity.server.aggregation;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Reads a field's values as UTF-8: from the doc values of a keyword, and all that those lack from the source. */
public interface TextSource {
    /** Returns the reader of one segment, for one thread. */
    Segment open(LeafReaderContext segment) throws IOException;

    /** Reads documents in ascending order. */
    interface Segment {
        void read(int doc, Consumer<BytesRef> consumer) throws IOException;
    }

    /** The sources of one segment's documents. */
    interface Sources {
        /** Returns the lookup of paths in a document's source. */
        Function<String, @Nullable Object> of(int doc) throws IOException;
    }

    /** What a mapping says of a field. */
    interface Facts {

        boolean isNested();

        boolean sourceIsEnabled();

        /** Returns the paths in the source whose values reach the field. */
        Set<String> sourcePaths();

        /** Returns whether the field at a path has a {@code copy_to}. */
        boolean copies(String path);

        /** Returns whether the mapping's {@code includes} and {@code excludes} leave a path in the source. */
        boolean isKeptInSource(String path);

        /** Returns the most UTF-16 units that a keyword with doc values takes. */
        int ignoreAbove();

        /** Returns at least the documents that had a longer value. */
        DocIdSetIterator mayHaveIgnored(LeafReaderContext segment) throws IOException;

        /** Returns null if it has none. */
        @Nullable
        TextSource docValues();

        Sources sources(LeafReaderContext segment);
    }

    /**
     * @param warnings hears if some values may be out of reach
     * @throws IllegalArgumentException if none can be read
     */
    static TextSource of(String field, String type, String family, Facts facts, Consumer<String> warnings) {
        String cannot = "the [" + SketchRequest.NAME + "] aggregation cannot read ";
        TextSource docValues =
                switch (family) {
                    case "keyword" -> facts.docValues();
                    case "text", "match_only_text", "wildcard" -> null;
                    default ->
                        throw new IllegalArgumentException(cannot + "field [" + field + "]: it is of type [" + type
                                + "], not [keyword] or [text]");
                };
        int longest = docValues == null ? -1 : facts.ignoreAbove();
        String lack = longest == Integer.MAX_VALUE ? null : lackInSource(facts);
        if (docValues == null && lack != null) {
            throw new IllegalArgumentException(
                    cannot + "field [" + field + "]: " + lack + "; use a [keyword] field with doc values");
        }
        if (lack != null) {
            warnings.accept(cannot + "any values of field [" + field + "] that are over its [ignore_above]: " + lack);
        }
        if (docValues == null) {
            return fromSource(facts, longest);
        }
        return lack != null || longest == Integer.MAX_VALUE ? docValues : withIgnored(docValues, facts, longest);
    }

    /** Returns why the source does not have the field's values, or null if it has. */
    private static @Nullable String lackInSource(Facts facts) {
        if (facts.isNested()) {
            return "nested documents have no source";
        }
        if (!facts.sourceIsEnabled()) {
            return "it is read from [_source], which is disabled";
        }
        Set<String> paths = facts.sourcePaths();
        for (String path : paths) {
            // The target of a copy_to need not be in the source.
            if ((paths.size() == 1 || facts.copies(path)) && !facts.isKeptInSource(path)) {
                return "it is read from [_source], whose [includes] or [excludes] leave out [" + path + "]";
            }
        }
        return null;
    }

    private static TextSource withIgnored(TextSource docValues, Facts facts, int longest) {
        TextSource ignored = fromSource(facts, longest);
        return segment -> {
            Segment kept = docValues.open(segment);
            Segment others = ignored.open(segment);
            DocIdSetIterator marked = facts.mayHaveIgnored(segment);
            return (doc, consumer) -> {
                kept.read(doc, consumer);
                if ((marked.docID() < doc ? marked.advance(doc) : marked.docID()) == doc) {
                    others.read(doc, consumer);
                }
            };
        };
    }

    /** Reads the values that are longer than so many UTF-16 units. */
    private static TextSource fromSource(Facts facts, int length) {
        Set<String> paths = facts.sourcePaths();
        return segment -> {
            Sources sources = facts.sources(segment);
            return (doc, consumer) -> {
                Function<String, @Nullable Object> source = sources.of(doc);
                paths.forEach(path -> flatten(source.apply(path), length, consumer));
            };
        };
    }

    private static void flatten(@Nullable Object value, int length, Consumer<BytesRef> consumer) {
        if (value instanceof List<?> array) {
            array.forEach(element -> flatten(element, length, consumer));
        } else if ((value instanceof String || value instanceof Number || value instanceof Boolean)
                && value.toString().length() > length) {
            consumer.accept(new BytesRef(value.toString()));
        }
    }
}
