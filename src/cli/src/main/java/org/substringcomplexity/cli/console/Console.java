package org.substringcomplexity.cli.console;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.input.Terminal;

/** The command's three streams. Only the main thread uses them. */
public final class Console {
    private final InputStream standardInput;
    private final JsonLines output;
    private final PrintWriter errors;
    private final boolean onTerminal;
    private boolean complained;

    /** The progress line of the input that is being read, if any. */
    private @Nullable Progress progress;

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

    public JsonLines output() {
        return output;
    }

    /** Runs a task on an input, and returns false after a complaint that it could not be read. */
    public boolean read(String file, boolean showsProgress, InputTask task) {
        String problem;
        try (Progress line = new Progress(errors, file);
                Input input = Input.open(file, standardInput, line, output)) {
            progress = line;
            if (onTerminal && showsProgress) {
                line.show();
                output.beforeWriting(line);
            }
            task.run(input);
            problem = null;
        } catch (IOException e) {
            problem = Terminal.reason(e);
        } catch (IllegalArgumentException e) {
            problem = e.getMessage();
        } catch (OutOfMemoryError e) {
            // Everything that the input took became garbage when the task ended.
            problem = HeapAdvice.ofUnknownSize();
        } finally {
            progress = null;
        }
        if (problem != null) {
            complain(file + ": " + problem);
        }
        output.flush();
        return problem == null;
    }

    /** Reports a failure, which makes the exit status 1. */
    public void complain(String message) {
        complained = true;
        tell(message);
    }

    public void tell(String message) {
        String line = "substring-complexity: " + Terminal.inert(message);
        if (progress == null) {
            errors.println(line);
        } else {
            progress.printAbove(line);
        }
    }

    public boolean hasComplained() {
        return complained;
    }
}
