package org.substringcomplexity.cli.flags;

import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The command's options, by name. They are built in code, because reading annotations would slow each start. */
public final class Flags {
    private final Map<String, List<String>> given = new HashMap<>();
    private final List<String> files = new ArrayList<>();

    private Flags() {}

    /** Returns null once it has printed the help or the version. */
    public static @Nullable Flags parse(String[] args, OutputStream out) {
        Flags plain = new Flags();
        return plain.readPlainly(args) ? plain : Picocli.parse(args, out);
    }

    /**
     * Reads arguments that are all files, switches and options with a value, each given once. Loading picocli takes as
     * long as measuring a megabyte, so it is left for help, errors and rarer spellings.
     */
    private boolean readPlainly(String[] args) {
        Iterator<String> rest = Arrays.asList(args).iterator();
        while (rest.hasNext()) {
            String word = rest.next();
            String label = labelOf(word);
            if (label == null && isPlain(word)) {
                files.add(word);
                continue;
            }
            String value = label == null ? null : label.isEmpty() ? "true" : rest.hasNext() ? rest.next() : null;
            if (value == null || !isPlain(value) || given.put(word, List.of(value)) != null) {
                return false;
            }
        }
        return !files.isEmpty() || hasAny("--guard");
    }

    private static boolean isPlain(String word) {
        return word.equals("-") || !word.startsWith("-");
    }

    private static @Nullable String labelOf(String name) {
        for (String[] option : Usage.ROWS) {
            if (option.length > 1 && option[0].equals(name)) {
                return option[1];
            }
        }
        return null;
    }

    /** Returns whether the command is to guard standard input, and refuses anything else beside that. */
    public boolean guards() {
        if (hasAny("--guard") && (given.size() > 1 || !List.of("-").containsAll(files))) {
            throw new IllegalArgumentException("[--guard] reads standard input, and takes no file and no other option");
        }
        return hasAny("--guard");
    }

    public List<String> files() {
        return files;
    }

    List<String> values(String name) {
        return given.getOrDefault(name, List.of());
    }

    /** Returns null for an option that was not given. A switch has the value {@code true}. */
    @Nullable
    public String value(String name) {
        return values(name).isEmpty() ? null : values(name).get(0);
    }

    public boolean hasAny(String... names) {
        return firstOf(names) != null;
    }

    /** Returns the first of the names that was given. */
    @Nullable
    String firstOf(String... names) {
        for (String name : names) {
            if (given.containsKey(name)) {
                return name;
            }
        }
        return null;
    }

    /** The full parser. */
    private static final class Picocli {
        static @Nullable Flags parse(String[] args, OutputStream out) {
            // picocli would load converters for SQL and date types, which no option needs.
            System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
            // A file's name may start with @.
            CommandLine commandLine = new CommandLine(specification()).setExpandAtFiles(false);
            CommandLine.ParseResult parsed;
            try {
                parsed = commandLine.parseArgs(args);
            } catch (CommandLine.ParameterException e) {
                throw new IllegalArgumentException(e.getMessage(), e);
            }
            if (parsed.isUsageHelpRequested() || parsed.isVersionHelpRequested()) {
                String version = Objects.requireNonNullElse(
                        Flags.class.getPackage().getImplementationVersion(), "(not packaged)");
                new PrintWriter(out, true, StandardCharsets.UTF_8)
                        .printf(
                                "%s",
                                parsed.isUsageHelpRequested()
                                        ? Usage.help()
                                        : "substring-complexity " + version + "\n");
                return null;
            }
            Flags flags = new Flags();
            flags.files.addAll(parsed.matchedPositionalValue(0, List.of()));
            for (OptionSpec option : parsed.matchedOptionsSet()) {
                if (!Boolean.FALSE.equals(option.getValue())) {
                    flags.given.put(
                            option.longestName(), option.arity().max() == 0 ? List.of("true") : option.stringValues());
                }
            }
            if (flags.files.isEmpty() && !flags.hasAny("--guard")) {
                throw new IllegalArgumentException("Missing required parameter: 'FILE'");
            }
            return flags;
        }

        private static CommandSpec specification() {
            CommandSpec command = CommandSpec.create().name("substring-complexity");

            command.addPositional(PositionalParamSpec.builder()
                    .paramLabel("FILE")
                    .arity("0..*")
                    .type(List.class)
                    .auxiliaryTypes(String.class)
                    .build());
            for (String[] option : Usage.ROWS) {
                if (option.length > 1) {
                    OptionSpec.Builder builder = OptionSpec.builder(option[0]);
                    if (!option[1].isEmpty()) {
                        builder.paramLabel(option[1])
                                .type(List.of("--keep", "--field").contains(option[0]) ? String[].class : String.class);
                    }
                    command.addOption(builder.build());
                }
            }
            command.addOption(OptionSpec.builder("-h", "--help").usageHelp(true).build());

            command.addOption(
                    OptionSpec.builder("-V", "--version").versionHelp(true).build());

            return command;
        }
    }
}
