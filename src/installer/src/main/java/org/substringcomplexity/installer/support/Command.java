package org.substringcomplexity.installer.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.terminal.Terminal;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A tool with {@code --help}, whose call returns its exit status. */
public abstract class Command implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec specification;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    private boolean help;

    /** Returns where results go. */
    protected final PrintWriter out() {
        return Objects.requireNonNull(specification).commandLine().getOut();
    }

    /** Returns where progress and problems go. */
    protected final PrintWriter err() {
        return Objects.requireNonNull(specification).commandLine().getErr();
    }

    /** Runs a command as the whole program. */
    public static void exit(Command command, String... args) {
        PrintWriter out = new PrintWriter(System.out, true, UTF_8);
        System.exit(execute(command, out, new PrintWriter(System.err, true, UTF_8), args));
    }

    /** Runs a picocli command, with one line for each expected failure. */
    public static int execute(Object command, PrintWriter out, PrintWriter err, String... args) {
        return new CommandLine(command)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((failure, ignored) -> {
                    // What is no flag may be a password that was typed in the wrong place.
                    String message = failure.getMessage();
                    if (failure instanceof CommandLine.UnmatchedArgumentException unknown) {
                        String flag = unknown.getUnmatched().get(0).replaceFirst("(?s)(--[a-z-]+(?==|$))?.*", " $1");
                        message = "Unknown argument" + flag.stripTrailing();
                    }
                    err.println(Terminal.inert(message) + " (see --help)");
                    return CommandLine.ExitCode.USAGE;
                })
                .setExecutionExceptionHandler((failure, commandLine, parsed) -> {
                    if (!(failure instanceof ToolException || failure instanceof IOException)) {
                        throw failure;
                    }
                    String message = failure instanceof ToolException ? failure.getMessage() : failure.toString();
                    ("Error: " + message).lines().map(Terminal::inert).forEach(err::println);
                    return CommandLine.ExitCode.SOFTWARE;
                })
                .execute(args);
    }
}
