package org.substringcomplexity.tools.support;

import java.nio.charset.Charset;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.formats.Format;
import org.substringcomplexity.formats.RecordFiles;
import org.substringcomplexity.formats.records.SizeLimit;
import org.substringcomplexity.formats.records.TextSelector;
import org.substringcomplexity.installer.support.ToolException;
import picocli.CommandLine.Option;

/** The options that say how to read users' files, for the tools that do. */
public final class RecordOptions {
    @Option(names = "--field", paramLabel = "PATH", description = "A record's text. Default: text, message or content.")
    private @Nullable String field;

    @Option(names = "--role", paramLabel = "NAME", description = "Take this role's turns of a chat, or with 'any' all.")
    private @Nullable String role;

    @Option(names = "--format", paramLabel = "NAME", description = "As on the command line. Default: detected.")
    private @Nullable String format;

    @Option(names = "--encoding", paramLabel = "NAME", description = "For files without a byte-order mark.")
    private @Nullable Charset encoding;

    /** @param problems hears of each file or record that cannot be read */
    public UserFiles files(Consumer<String> problems) {
        try {
            Format named = format == null ? null : Format.named(format);
            TextSelector selector = TextSelector.of(Stream.ofNullable(field).toList(), role, null, false);
            return new UserFiles(
                    new RecordFiles(named, selector, encoding, SizeLimit.DEFAULT, null, null, true), problems);
        } catch (IllegalArgumentException e) {
            throw new ToolException(String.valueOf(e.getMessage()));
        }
    }
}
