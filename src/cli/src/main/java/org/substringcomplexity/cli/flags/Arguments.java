package org.substringcomplexity.cli.flags;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.Options;
import org.substringcomplexity.document.Chat;
import org.substringcomplexity.document.Cut;
import org.substringcomplexity.input.Format;
import org.substringcomplexity.input.RecordFiles;
import org.substringcomplexity.input.records.SizeLimit;
import org.substringcomplexity.input.records.TextSelector;
import org.substringcomplexity.internal.NamedOption;
import org.substringcomplexity.sketch.SketchSettings;

/** The command's validated arguments. The constructor throws {@link IllegalArgumentException} for bad usage. */
public final class Arguments {
    private static final int MOST_THREADS = 1024;
    private static final String[] RECORD_FLAGS = {
        "--records",
        "--field",
        "--role",
        "--format",
        "--under",
        "--quotes",
        "--keep",
        "--drop-loops",
        "--trim-loops",
        "--annotate"
    };
    private static final String[] WRITING_FLAGS = {"--keep", "--drop-loops", "--trim-loops", "--annotate"};
    private static final String[] LOOP_FLAGS = {"--drop-loops", "--trim-loops"};
    private static final String[] ESTIMATE_FLAGS = {"--estimate", "--together", "--save-sketch"};
    private static final String[] DISTANCE_FLAGS = {"--distance", "--phylip"};

    /** What only an exact measurement of a whole text has. */
    private static final String[] EXACT_FLAGS = {"--every", "--curve", "--loop", "--prefixes", "--properties"};

    public final Flags flags;
    public final InputReader reader;
    public final List<Condition> conditions = new ArrayList<>();
    public final int threads;

    /** The symbols between running lines, or 0. */
    public final int every;

    /** The last k of the curve, or 0. */
    public final int curve;

    public final List<Source> sources;

    /** The names of the sources. */
    public final List<String> files = new ArrayList<>();

    private final RecordFiles recordFiles;

    /** @param notes hears of the files in folders that are skipped
     * @param problems hears of the folders that give no input */
    public Arguments(Flags flags, Consumer<String> notes, Consumer<String> problems) {
        this.flags = flags;
        sources = Source.allOf(flags.files(), readsRecords(), notes, problems);
        for (Source source : sources) {
            files.add(source.name());
        }
        for (String test : flags.values("--keep")) {
            conditions.add(Condition.parse(test));
        }
        reader = reader();
        every = number("--every", 0, Options.LONGEST_INPUT);
        curve = number("--curve", 0, Options.LONGEST_INPUT);
        threads = number("--threads", Runtime.getRuntime().availableProcessors(), MOST_THREADS);
        String format = flags.value("--format");
        String parts = flags.value("--parts");
        String role = flags.value("--role");
        recordFiles = new RecordFiles(
                format == null ? null : Format.named(format),
                new TextSelector(
                        flags.values("--field"),
                        role,
                        parts == null ? null : Chat.Part.parse(split(parts), role),
                        flags.hasAny(LOOP_FLAGS)),
                reader.encoding(),
                new SizeLimit(number("--max-record-size", SizeLimit.DEFAULT.megabytes(), SizeLimit.LARGEST_MEGABYTES)),
                flags.value("--under"),
                quotes(flags.value("--quotes")),
                writesRecords());
        checkCombinations();
        checkWriting();
    }

    public Options options() {
        return reader.options();
    }

    public RecordFiles recordFiles() {
        return recordFiles;
    }

    public boolean writesRecords() {
        return flags.hasAny(WRITING_FLAGS);
    }

    public boolean readsRecords() {
        return flags.hasAny(RECORD_FLAGS);
    }

    public boolean estimates() {
        return flags.hasAny(ESTIMATE_FLAGS);
    }

    public boolean compares() {
        return flags.hasAny(DISTANCE_FLAGS);
    }

    public SketchSettings sketchSettings() {
        SketchSettings defaults = SketchSettings.DEFAULT;
        String precision = flags.value("--precision");
        return new SketchSettings(
                options().unit(),
                precision == null
                        ? defaults.precision()
                        : NamedOption.wholeNumber(
                                "--precision",
                                precision,
                                SketchSettings.LOWEST_PRECISION,
                                SketchSettings.HIGHEST_PRECISION),
                number("--max-k", defaults.maxK(), SketchSettings.LARGEST_MAX_K));
    }

    private InputReader reader() {
        Options options = Options.DEFAULT.withMaxLength(Options.LONGEST_INPUT);
        for (NamedOption option : NamedOption.values()) {
            String value = flags.value("--" + option.key().replace('_', '-'));
            if (value != null) {
                options = option.set(options, option.get(Options.DEFAULT) instanceof List ? split(value) : value);
            }
        }
        String analyzer = flags.value("--analyzer");
        NamedOption.checkTogether(options, analyzer);
        if (analyzer != null) {
            Analyzers.check(analyzer);
        }
        for (Condition condition : conditions) {
            options = condition.value().isOfLoop() ? options.withLoop(true) : options;
        }
        return new InputReader(
                options,
                charset(flags.value("--encoding")),
                Objects.requireNonNullElse(analyzer, NamedOption.DEFAULT_ANALYZER));
    }

    private void checkCombinations() {
        refuseTogether("--every", "--curve");
        refuseTogether(flags.firstOf("--every", "--curve"), flags.firstOf(RECORD_FLAGS));
        if (flags.hasAny("--loop") && every + curve > 0) {
            throw new IllegalArgumentException(
                    "[--loop] needs the whole text, so it cannot go with [--every] or [--curve]");
        }
        if (every > 0 && flags.hasAny("--properties") && options().properties().contains(Options.Property.PREFIX)) {
            throw new IllegalArgumentException("[prefix] needs the final length, so [--every] cannot print it");
        }
        refuseTogether(flags.firstOf(ESTIMATE_FLAGS), flags.firstOf(EXACT_FLAGS));
        refuseTogether(flags.firstOf(ESTIMATE_FLAGS), flags.firstOf("--max-length", "--on-overflow"));
        refuseTogether(flags.firstOf(DISTANCE_FLAGS), flags.firstOf(EXACT_FLAGS));
        refuseTogether(flags.firstOf(DISTANCE_FLAGS), flags.firstOf("--together", "--save-sketch"));
        if (estimates() || compares()) {
            sketchSettings();
        } else if (flags.hasAny("--max-k", "--precision")) {
            throw new IllegalArgumentException("[--max-k] and [--precision] need [--estimate] or [--together]");
        }
        if (flags.hasAny("--save-sketch") && !flags.hasAny("--together") && (files.size() > 1 || readsRecords())) {
            throw new IllegalArgumentException(
                    "[--save-sketch] writes one sketch, so several files or records need [--together]");
        }
    }

    private void checkWriting() {
        refuseTogether(flags.firstOf(ESTIMATE_FLAGS), flags.firstOf(WRITING_FLAGS));
        refuseTogether(flags.firstOf(DISTANCE_FLAGS), flags.firstOf(WRITING_FLAGS));
        refuseTogether("--drop-loops", "--trim-loops");
        refuseTogether("--resume", "--overwrite");
        require(flags.firstOf("--output", "--rejected"), writesRecords(), "one of " + List.of(WRITING_FLAGS));
        require("--resume", flags.hasAny("--output"), "[--output]");
        require("--overwrite", flags.hasAny("--output", "--rejected"), "[--output] or [--rejected]");
        require("--under", recordFiles.format() == null || recordFiles.format() == Format.JSON, "the format [json]");
        require("--trim-loops", Cut.fits(options()), "[--unit] to be [char], and no [--normalize]");
        if (flags.values("--field").size() > 1 && !flags.hasAny(LOOP_FLAGS)) {
            throw new IllegalArgumentException("[--field] may be repeated only with one of " + List.of(LOOP_FLAGS));
        }
    }

    private void require(@Nullable String flag, boolean met, String need) {
        if (flag != null && flags.hasAny(flag) && !met) {
            throw new IllegalArgumentException("[" + flag + "] needs " + need);
        }
    }

    private static @Nullable Boolean quotes(@Nullable String answer) {
        if (answer != null && !answer.equals("yes") && !answer.equals("no")) {
            throw new IllegalArgumentException("[--quotes] must be [yes] or [no], but got [" + answer + "]");
        }
        return answer == null ? null : answer.equals("yes");
    }

    private void refuseTogether(@Nullable String first, @Nullable String second) {
        if (first != null && second != null && flags.hasAny(first) && flags.hasAny(second)) {
            throw new IllegalArgumentException("[" + first + "] and [" + second + "] cannot be used together");
        }
    }

    private static List<String> split(String list) {
        return list.isBlank() ? List.of() : List.of(list.strip().split("\\s*,\\s*"));
    }

    private int number(String name, int otherwise, int largest) {
        String value = flags.value(name);
        return value == null ? otherwise : NamedOption.wholeNumber(name, value, 1, largest);
    }

    private static @Nullable Charset charset(@Nullable String name) {
        try {
            return name == null ? null : Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "[--encoding] must name an encoding such as [windows-1252], but got [" + name + "]", e);
        }
    }
}
