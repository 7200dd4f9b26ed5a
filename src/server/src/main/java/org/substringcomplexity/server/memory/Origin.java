package org.substringcomplexity.server.memory;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * Where the text that a thread measures comes from, which decides whether it may be refused.
 *
 * <p>Neither server tells a mapper or an analyzer why it is called, so the answer is read from the call stack. A mark
 * on the write request would not do: an update reads the old, accepted document under that same request. The first
 * constant that has a mark anywhere on the stack holds.
 *
 * <p>An unknown caller is a {@link #REQUEST}. Text enters a server in many ways, and each release adds some, while
 * every way to a replica or a recovery passes through the few methods below. Elsewhere a wrong refusal fails only a
 * request, but a wrong exemption would let anyone exceed the limits.
 */
public enum Origin {
    /**
     * A document that the cluster holds. It is never refused: that would fail a replica or a recovery, could damage a
     * shard from inside Lucene's writer, or would make a stored document unreadable.
     */
    ACCEPTED(
            "org.apache.lucene.index.IndexWriter.",
            "OnReplica",
            ".applyTranslogOperation",
            ".index.engine.Translog",
            ".index.get.ShardGetService.",
            ".addGeneratedTermVectors",
            ".searchLeaf",
            ".search.fetch.",
            ".SignificantText"),

    /** A new document that a shard has pulled from a stream. No client would retry it, so it waits out a shortage. */
    STREAM(".indices.pollingingest."),

    /** New text with a client that hears of a refusal. The mark keeps a document to percolate from being a query. */
    REQUEST(".PercolateQueryBuilder"),

    /** The text of a query. It gets only a share of the memory, so that readers cannot starve writers. */
    QUERY(".search.SearchService.", ".index.search.");

    /** Each is a part of some {@code package.Class.method}, in both servers. */
    private final List<String> marks;

    Origin(String... marks) {
        this.marks = List.of(marks);
    }

    /**
     * Returns what tells the calling thread's origin. Only the prospect of a refusal or a trial should pay for that.
     *
     * @throws IllegalStateException if this server's replicas or recoveries would go unrecognized
     */
    public static Supplier<Origin> fromStack(Class<?> indexShard) {
        List<String> methods =
                Arrays.stream(indexShard.getMethods()).map(Method::getName).toList();
        if (!methods.containsAll(List.of("applyIndexOperationOnReplica", "applyTranslogOperation"))) {
            throw new IllegalStateException("the substring-complexity plugin does not support this release");
        }
        return () -> of(CallStack.frames());
    }

    boolean isToldOfShortage() {
        return this == REQUEST || this == QUERY;
    }

    private static Origin of(String stack) {
        return Arrays.stream(values())
                .filter(origin -> origin.marks.stream().anyMatch(stack::contains))
                .findFirst()
                .orElse(REQUEST);
    }
}
