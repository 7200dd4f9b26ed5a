package org.substringcomplexity.server.script;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.server.memory.CallStack;

/**
 * Refuses a script that is asked about the nested objects of a segment, as they have no source.
 *
 * <p>It is not enough that the script is run on one: Lucene may try a clause on a nested object, and discard the
 * answer. So the call stack decides. It is read once, as one instance of a script serves one part of a search.
 */
final class NestedObjects {
    /** A nested query, aggregation and sort, and inner hits. */
    private static final List<String> ASKING =
            List.of(".ToParentBlockJoin", ".NestedAggregator", ".MultiValueMode", ".InnerHits");

    /** The values of a hit's fields. Elasticsearch cuts a source out of its parent's for that. */
    private static final String FETCHING = ".fetch.subphase.Fetch";

    private final LeafReader segment;

    /** Both servers tell a whole document from a nested object by its primary term. */
    private @Nullable NumericDocValues roots;

    private boolean harmless;

    NestedObjects(LeafReader segment) {
        this.segment = segment;
    }

    void refuse(int doc) {
        if (!harmless && isNested(doc)) {
            String stack = CallStack.frames();
            if (!stack.contains(FETCHING) && ASKING.stream().anyMatch(stack::contains)) {
                throw TextLocation.refusal("which nested objects do not have; use it outside of [nested], where it"
                        + " measures a document's objects together, or map the field as [" + ValueScript.LANGUAGE
                        + "]");
            }
            harmless = true;
        }
    }

    private boolean isNested(int doc) {
        try {
            if (roots == null || roots.docID() > doc) {
                roots = segment.getNumericDocValues("_primary_term");
            }
            return roots != null && !roots.advanceExact(doc);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
