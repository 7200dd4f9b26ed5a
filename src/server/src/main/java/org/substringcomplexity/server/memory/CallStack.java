package org.substringcomplexity.server.memory;

import java.util.stream.Collectors;

/** Tells who calls, where a server does not say so. */
public final class CallStack {
    private CallStack() {}

    /** Returns each {@code package.Class.method} on this thread's stack. It is too slow to ask for every document. */
    public static String frames() {
        return StackWalker.getInstance()
                .walk(frames -> frames.map(frame -> frame.getClassName() + "." + frame.getMethodName())
                        .collect(Collectors.joining(" ")));
    }
}
