package org.substringcomplexity.route;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.memory.Heap;

/** Keeps the account of routes, whose structures all become garbage at once. */
record RouteMemory(Heap parent) {
    /** Runs a route, and then releases all that it has charged. */
    <T extends @Nullable Object> T during(Function<Heap, T> route) {
        long[] charged = {0};
        T result = route.apply(new Heap(bytes -> {
            parent.charge(bytes);
            charged[0] += bytes;
        }));
        parent.release(charged[0]);
        return result;
    }
}
