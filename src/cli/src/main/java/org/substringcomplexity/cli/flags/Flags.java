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
    /** A name, the label of its value or nothing for a switch, and a description. */
    private static final String[][] OPTIONS = {
        {"--unit", "UNIT", "char (default), byte or token."},
        {"--analyzer", "NAME", "For tokens: standard (default), simple, whitespace, keyword or stop."},
        {"--normalize", "LIST", "Any of nfc,lowercase,whitespace."},
        {"--prefixes", "LIST", "Percentages and lengths. Default: 25%%,50%%,75%%."},
        {"--properties", "LIST", "The values to print, such as delta,k. Default: all."},
        {"--loop", "", "Also print loop.score, which is above 1 for a loop, and where the loop is."},
        {"--algorithm", "NAME", "auto (default), amortized or worst_case."},
        {"--max-length", "N", "The most symbols in a text. Default: 1000000000."},
        {"--on-overflow", "ACTION", "fail (default) or truncate."},
        {"--encoding", "NAME", "For files without a byte-order mark. Default: UTF-8."},
        {"--every", "N", "Print length, delta and k after every N symbols, as they arrive."},
        {"--curve", "K", "Print the number of distinct substrings of each length up to K."},
        {"--records", "", "Measure each record of a file."},
        {"--field", "PATH", "A record's text. Default: text, message or content."},
        {"--role", "NAME", "Take this role's turns of a chat, or with 'any' every turn."},
        {"--format", "NAME", "jsonl, json, csv, tsv, parquet, fasta, fastq, subtitles or lines. Default: detected."},
        {"--keep", "TEST", "Print the records that pass, such as 'loop.score<=1'. Repeatable."},
        {"--max-record-size", "MB", "Refuse larger records. Default: 64."},
        {"--threads", "N", "Default: the number of cores."},
        {"--estimate", "", "Estimate from a sketch, in fixed memory."},
        {"--together", "", "One estimate for all files or records together."},
        {"--save-sketch", "FILE", "Also write the sketch, which can later stand for its input."},
        {"--max-k", "K", "The longest substrings that a sketch counts. Default: 1024."},
        {"--precision", "P", "From 4 to 18. Each step up divides an estimate's error by 1.4. Default: 13."},
        {"--distance", "", "Print the distance of each pair of files or records."},
        {"--phylip", "", "Print the distances as a matrix for tree builders."}
    };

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
        return !files.isEmpty();
    }

    private static boolean isPlain(String word) {
        return word.equals("-") || !word.startsWith("-");
    }

    private static @Nullable String labelOf(String name) {
        for (String[] option : OPTIONS) {
            if (option[0].equals(name)) {
                return option[1];
            }
        }
        return null;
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
                commandLine.setOut(new PrintWriter(out, true, StandardCharsets.UTF_8));
                CommandLine.executeHelpRequest(parsed);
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
            return flags;
        }

        private static CommandSpec specification() {
            CommandSpec command = CommandSpec.create().name("substring-complexity");
            String version = Flags.class.getPackage().getImplementationVersion();
            command.version("substring-complexity " + Objects.requireNonNullElse(version, "(not packaged)"));
            command.usageMessage()
                    .abbreviateSynopsis(true)
                    .sortOptions(false)
                    .description("Prints the exact substring complexity of each file or record, as one line of JSON.")
                    .footer("%nExit status: 0 on success, 1 if anything could not be measured, 2 for bad usage.");
            command.addPositional(PositionalParamSpec.builder()
                    .paramLabel("FILE")
                    .arity("1..*")
                    .required(true)
                    .type(List.class)
                    .auxiliaryTypes(String.class)
                    .description("A file, or - for standard input. gzip, zstd, xz and bzip2 are unpacked.")
                    .build());
            for (String[] option : OPTIONS) {
                OptionSpec.Builder builder = OptionSpec.builder(option[0]).description(option[2]);
                if (!option[1].isEmpty()) {
                    builder.paramLabel(option[1]).type(option[0].equals("--keep") ? String[].class : String.class);
                }
                command.addOption(builder.build());
            }
            command.addOption(OptionSpec.builder("-h", "--help")
                    .usageHelp(true)
                    .description("Show this help.")
                    .build());
            command.addOption(OptionSpec.builder("-V", "--version")
                    .versionHelp(true)
                    .description("Show the version.")
                    .build());
            return command;
        }
    }
}
