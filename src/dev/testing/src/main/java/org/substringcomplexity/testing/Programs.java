package org.substringcomplexity.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.ToIntBiFunction;

/** Runs other programs, and the tools, for tests. */
public final class Programs {
    public static final Path PROJECT = Path.of(System.getProperty("project.folder", "."));
    public static final Path BUILD = Path.of(System.getProperty("build.folder", "target"));
    public static final Path JAVA_BIN = Path.of(System.getProperty("java.home"), "bin");

    private Programs() {}

    /** How a program ended, and all that it printed. */
    public record Result(int status, String output) {
        /** Returns the output of a program that must have succeeded. */
        public String succeeded() {
            assertEquals(output, 0, status);
            return output;
        }
    }

    public static Result run(Object... command) throws IOException, InterruptedException {
        Process process =
                new ProcessBuilder(words(command)).redirectErrorStream(true).start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Result(process.waitFor(), output);
    }

    /** Runs a command in this process. It takes a writer and the arguments, and returns the exit status. */
    public static Result capture(ToIntBiFunction<PrintWriter, String[]> command, Object... arguments) {
        StringWriter output = new StringWriter();
        int status = command.applyAsInt(new PrintWriter(output, true), words(arguments));
        return new Result(status, output.toString());
    }

    private static String[] words(Object... all) {
        return Arrays.stream(all).map(Object::toString).toArray(String[]::new);
    }
}
