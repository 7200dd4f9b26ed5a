package org.substringcomplexity.distribution;

import org.substringcomplexity.installer.support.Command;
import org.substringcomplexity.testing.Programs;

/** Runs a tool's command in this process. */
public final class Commands {
    private Commands() {}

    public static Programs.Result run(Object command, Object... arguments) {
        return Programs.capture((output, words) -> Command.execute(command, output, output, words), arguments);
    }
}
