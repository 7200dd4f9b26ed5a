package org.substringcomplexity.testing;

import static org.junit.Assert.assertEquals;
import static org.junit.Assume.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.ToIntBiFunction;
import java.util.stream.Stream;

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
        Process process = new ProcessBuilder(
                        Arrays.stream(command).map(Object::toString).toList())
                .redirectErrorStream(true)
                .start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Result(process.waitFor(), output);
    }

    /** Runs a command in this process. It takes a writer and the arguments, and returns the exit status. */
    public static Result capture(ToIntBiFunction<PrintWriter, String[]> command, Object... arguments) {
        StringWriter output = new StringWriter();
        int status = command.applyAsInt(
                new PrintWriter(output, true),
                Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
        return new Result(status, output.toString());
    }

    /** Returns Chromium's path, or skips the test: scripts/test names it once the Node.js packages are installed. */
    public static String chromiumOrSkip() {
        String chromium = System.getProperty("chromium", "");
        assumeTrue("needs Node.js and Chromium", !chromium.isEmpty());
        return chromium;
    }

    /** Runs a script that scripts/test has put beside its packages, and returns the JSON that it prints. */
    public static JsonNode runNode(String script, Object... arguments) throws IOException, InterruptedException {
        Stream<Object> start = Stream.of("node", PROJECT.resolve("target/js").resolve(script));
        return Json.parse(
                run(Stream.concat(start, Arrays.stream(arguments)).toArray()).succeeded());
    }
}
