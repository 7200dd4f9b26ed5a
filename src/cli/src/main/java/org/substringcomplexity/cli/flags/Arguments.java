package org.substringcomplexity.cli.flags;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.Options;
import org.substringcomplexity.input.Format;
import org.substringcomplexity.input.RecordFiles;
import org.substringcomplexity.input.records.SizeLimit;
import org.substringcomplexity.input.records.TextSelector;
import org.substringcomplexity.internal.Option;
import org.substringcomplexity.sketch.SketchSettings;

/** The command's validated arguments. The constructor throws {@link IllegalArgumentException} for bad usage. */
public final class Arguments {
    private static final int MOST_THREADS = 1024;
    private static final String[] RECORD_FLAGS = {"--records", "--field", "--role", "--format", "--keep"};
    private static final String[] ESTIMATE_FLAGS = {"--estimate", "--together", "--save-sketch"};
    private static final String[] DISTANCE_FLAGS = {"--distance", "--phylip"};

    /** What only an exact measurement of a whole text has. */
    private static final String[] EXACT_FLAGS = {"--every", "--curve", "--keep", "--loop", "--prefixes", "--properties"
    };

    public final Flags flags;
    public final InputReader reader;
    public final List<Condition> conditions = new ArrayList<>();
    public final int threads;

    /** The symbols between running lines, or 0. */
    public final int every;

    /** The last k of the curve, or 0. */
    public final int curve;

    private final TextSelector selector;
    private final @Nullable Format format;
    private final SizeLimit limit;

    public Arguments(Flags flags) {
        this.flags = flags;
        for (String test : flags.values("--keep")) {
            conditions.add(Condition.parse(test));
        }
        reader = reader();
        every = number("--every", 0, Options.LONGEST_INPUT);
        curve = number("--curve", 0, Options.LONGEST_INPUT);
        threads = number("--threads", Runtime.getRuntime().availableProcessors(), MOST_THREADS);
        selector = new TextSelector(flags.value("--field"), flags.value("--role"));
        String formatName = flags.value("--format");
        format = formatName == null ? null : Format.named(formatName);
        limit = new SizeLimit(number("--max-record-size", SizeLimit.DEFAULT.megabytes(), SizeLimit.LARGEST_MEGABYTES));
        checkCombinations();
    }

    public Options options() {
        return reader.options();
    }

    public RecordFiles recordFiles() {
        return new RecordFiles(format, selector, reader.encoding(), limit, !conditions.isEmpty());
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
                        : Option.wholeNumber(
                                "--precision",
                                precision,
                                SketchSettings.LOWEST_PRECISION,
                                SketchSettings.HIGHEST_PRECISION),
                number("--max-k", defaults.maxK(), SketchSettings.LARGEST_MAX_K));
    }

    private InputReader reader() {
        Options options = Options.DEFAULT.withMaxLength(Options.LONGEST_INPUT);
        for (Option option : Option.values()) {
            String value = flags.value("--" + option.key().replace('_', '-'));
            if (value != null) {
                options = option.set(options, option.get(Options.DEFAULT) instanceof List ? split(value) : value);
            }
        }
        String analyzer = flags.value("--analyzer");
        Option.checkTogether(options, analyzer);
        if (analyzer != null) {
            Analyzers.check(analyzer);
        }
        if (!conditions.isEmpty()) {
            options = Condition.optionsFor(conditions, options);
        }
        return new InputReader(
                options,
                charset(flags.value("--encoding")),
                Objects.requireNonNullElse(analyzer, Option.DEFAULT_ANALYZER));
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
        if (flags.hasAny("--save-sketch")
                && !flags.hasAny("--together")
                && (flags.files().size() > 1 || readsRecords())) {
            throw new IllegalArgumentException(
                    "[--save-sketch] writes one sketch, so several files or records need [--together]");
        }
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
        return value == null ? otherwise : Option.wholeNumber(name, value, 1, largest);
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
