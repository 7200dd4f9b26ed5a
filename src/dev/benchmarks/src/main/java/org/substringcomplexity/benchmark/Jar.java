package org.substringcomplexity.benchmark;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.testing.Programs;

/** Runs the command line, and other programs, as processes. */
final class Jar {
    private static final String COMMAND =
            Programs.BUILD.resolve("substring-complexity").toString();

    private Jar() {}

    /** Returns the command for the JVM's options and the arguments, each separated by blanks, and some files. */
    static List<String> command(String jvmOptions, String arguments, Object... files) {
        List<String> words = new ArrayList<>(List.of("env", "JAVA_OPTS=" + jvmOptions, COMMAND));
        words.addAll(List.of(arguments.split(" ")));
        Stream.of(files).map(Object::toString).forEach(words::add);
        return words;
    }

    /** Returns a number from each line that the command line prints. */
    static double[] numbers(String key, String arguments, Path file) throws Exception {
        return Programs.run(command("", arguments, file).toArray())
                .succeeded()
                .lines()
                .filter(line -> line.startsWith("{"))
                .mapToDouble(line -> Json.parse(line).required(key).asDouble())
                .toArray();
    }

    static Race.Rival running(List<String> command) {
        return feeding(command, new byte[0], 0);
    }

    /** Returns work that writes copies of some bytes to a program's input, and throws its output away. */
    static Race.Rival feeding(List<String> command, byte[] input, int copies) {
        return () -> {
            Process process = new ProcessBuilder(command)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try (OutputStream pipe = process.getOutputStream()) {
                for (int copy = 0; copy < copies; copy++) {
                    pipe.write(input);
                }
            }
            if (process.waitFor() != 0) {
                throw new IOException(command + " failed");
            }
            return 0;
        };
    }
}
