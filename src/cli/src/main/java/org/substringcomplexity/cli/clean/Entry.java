package org.substringcomplexity.cli.clean;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.cli.console.PendingFile;

/** An input, and its files for the written and for the rejected records. Either may be absent. */
public record Entry(
        String input,
        String stamp,
        @Nullable Path written,
        @Nullable Path rejected) {
    List<Path> outputs() {
        return Stream.of(written, rejected).filter(Objects::nonNull).toList();
    }

    /** Returns the output that the lines for a report lie beside. They quote rejected text, so they go with that. */
    public Path last() {
        return Objects.requireNonNull(rejected == null ? written : rejected);
    }

    public Path lines() {
        return linesBeside(last());
    }

    static Path linesBeside(Path output) {
        return PendingFile.hidden(output, ".lines");
    }
}
