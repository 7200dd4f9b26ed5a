package org.substringcomplexity.cli.console;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.formats.NativeCode;
import org.substringcomplexity.formats.error.BadUsage;
import org.substringcomplexity.formats.error.BrokenRecord;
import org.substringcomplexity.memory.TooLarge;
import org.substringcomplexity.terminal.Terminal;

/** The command's three streams. Any thread may read a file and give messages, but only the main one writes output. */
public final class Console {
    private final InputStream standardInput;
    public final JsonLines output;
    private final PrintWriter errors;
    private final boolean onTerminal;
    private volatile boolean complained;

    /** The progress line that is shown, if any. */
    private volatile @Nullable Progress progress;

    /** Does something with one input. */
    public interface InputTask {
        void run(Input input) throws IOException;
    }

    public Console(InputStream standardInput, JsonLines output, PrintWriter errors, boolean onTerminal) {
        this.standardInput = standardInput;
        this.output = output;
        this.errors = errors;
        this.onTerminal = onTerminal;
    }

    public static String version() {
        return Objects.requireNonNullElse(Console.class.getPackage().getImplementationVersion(), "(not packaged)");
    }

    /** Returns a progress line, which messages go around. Close it after use. */
    public Progress startProgress(String name, boolean shown) {
        Progress line = new Progress(errors, name);
        progress = line;
        if (onTerminal && shown) {
            line.show();
            output.beforeWriting(line);
        }
        return line;
    }

    /** Runs a task on an input, and returns false after a complaint that it could not be read. */
    public boolean read(String file, boolean showsProgress, InputTask task) {
        try (Progress line = startProgress(file, showsProgress)) {
            return read(file, line, task);
        }
    }

    /** Does the same under a progress line that other inputs may share. */
    public boolean read(String file, Progress line, InputTask task) {
        String problem;
        try (Input input = Input.open(file, standardInput, line, output)) {
            task.run(input);
            problem = null;
        } catch (IOException e) {
            problem = Terminal.reason(e);
        } catch (BadUsage | BrokenRecord | TooLarge | InvalidPathException e) {
            problem = e.getMessage();
        } catch (OutOfMemoryError e) {
            // Everything that the input took became garbage when the task ended.
            problem = HeapAdvice.ofUnknownSize();
        } catch (Error e) {
            problem = NativeCode.explain(e);
        }
        if (problem != null) {
            complain(file + ": " + problem);
        }
        output.flush();
        return problem == null;
    }

    /** Reads a whole file, and returns its {@link Input#checksum}. */
    public String checksumOf(String file) throws IOException {
        try (Progress line = startProgress(file, true);
                Input input = Input.open(file, standardInput, line, output)) {
            return input.checksum();
        }
    }

    /** Reports a failure, which makes the exit status 1. */
    public void complain(String message) {
        complained = true;
        tell(message);
    }

    public void tell(String message) {
        String line = "substring-complexity: " + Terminal.inert(message);
        Progress shown = progress;
        if (shown == null) {
            errors.println(line);
        } else {
            shown.printAbove(line);
        }
    }

    public boolean hasComplained() {
        return complained;
    }
}
