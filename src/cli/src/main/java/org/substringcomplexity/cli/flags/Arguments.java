package org.substringcomplexity.cli.flags;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.Options;
import org.substringcomplexity.formats.Format;
import org.substringcomplexity.formats.RecordFiles;
import org.substringcomplexity.formats.error.BadUsage;
import org.substringcomplexity.formats.records.SizeLimit;
import org.substringcomplexity.formats.records.TextSelector;
import org.substringcomplexity.internal.NamedOption;
import org.substringcomplexity.reader.Chat;
import org.substringcomplexity.reader.Cut;
import org.substringcomplexity.sketch.SketchSettings;

/** The command's validated arguments. The constructor throws {@link IllegalArgumentException} only for bad usage. */
public final class Arguments {
    private static final int MOST_THREADS = 1024;

    public final Cleaning cleaning;
    public final boolean namesProperties;
    public final boolean namesSketchSettings;
    public final boolean together;
    public final boolean phylip;
    public final @Nullable String saveSketch;
    public final InputReader reader;
    public final RecordFiles recordFiles;
    public final List<Condition> conditions = new ArrayList<>();
    public final int threads;
    public final double maxLoopScore;
    public final int minCut;

    /** The symbols between running lines, or 0. */
    public final int every;

    /** The last k of the curve, or 0. */
    public final int curve;

    public final List<Source> sources;

    /** The names of the sources. */
    public final List<String> files = new ArrayList<>();

    private final Flags flags;

    /**
     * @param notes hears of the files in folders that are skipped, and of flags without effect
     * @param problems hears of the folders that give no input
     */
    public Arguments(Flags flags, Consumer<String> notes, Consumer<String> problems) {
        this.flags = flags;
        cleaning = new Cleaning(flags);
        namesProperties = flags.hasAny(Flag.PROPERTIES);
        namesSketchSettings = flags.hasAny(Flag.UNIT, Flag.NORMALIZE, Flag.PRECISION, Flag.MAX_K);
        together = flags.hasAny(Flag.TOGETHER);
        phylip = flags.hasAny(Flag.PHYLIP);
        saveSketch = flags.value(Flag.SAVE_SKETCH);
        String format = flags.value(Flag.FORMAT);
        sources =
                Source.allOf(flags.files, readsRecords(), Format.TEXT.toString().equals(format), notes, problems);
        for (Source source : sources) {
            files.add(source.name());
        }
        for (String test : flags.values(Flag.KEEP)) {
            conditions.add(Condition.parse(test));
        }
        reader = reader();
        every = flags.number(Flag.EVERY, 0, 1, Options.LONGEST_INPUT);
        curve = flags.number(Flag.CURVE, 0, 1, Options.LONGEST_INPUT);
        threads = flags.number(Flag.THREADS, Runtime.getRuntime().availableProcessors(), 1, MOST_THREADS);
        maxLoopScore = score(flags.value(Flag.MAX_LOOP_SCORE));
        minCut = flags.number(Flag.MIN_CUT, 0, 0, Options.LONGEST_INPUT);
        String parts = flags.value(Flag.PARTS);
        String role = flags.value(Flag.ROLE);
        Set<Chat.Part> taken = parts == null ? null : Chat.Part.parse(split(parts), role);
        Format named = format == null ? null : Format.named(format);
        TextSelector selector = TextSelector.of(flags.values(Flag.FIELD), role, taken, cleaning.judgesLoops());
        SizeLimit limit = new SizeLimit(
                flags.number(Flag.MAX_RECORD_SIZE, SizeLimit.DEFAULT.megabytes(), 1, SizeLimit.LARGEST_MEGABYTES));
        Boolean quotes = quotes(flags.value(Flag.QUOTES));
        boolean writes = Mode.WRITING.contains(flags.mode());
        recordFiles =
                new RecordFiles(named, selector, reader.encoding(), limit, flags.value(Flag.UNDER), quotes, writes);
        checkCombinations();
        warnOfIdleFlags(notes);
    }

    public Options options() {
        return reader.options();
    }

    /** Returns the command that would do this run's work on one of its inputs, with the text at a path. */
    public String commandFor(String file, String field) {
        return flags.commandFor(sources.get(files.indexOf(file)), field);
    }

    public boolean readsRecords() {
        return Mode.WRITING.contains(flags.mode()) || flags.starterOf(Mode.RECORDS) != null;
    }

    /** Returns whether distances are estimated, and warns of the flags that then have no effect. */
    public boolean estimatesDistances(boolean anySketch, Consumer<String> notes) {
        boolean estimates = anySketch || flags.hasAny(Flag.ESTIMATE);
        for (Flag flag : estimates ? List.of(Flag.MAX_LENGTH, Flag.ON_OVERFLOW) : List.of(Flag.PRECISION, Flag.MAX_K)) {
            flags.warnOf(flag, estimates ? "beside a sketch" : "without [--estimate]", notes);
        }
        return estimates;
    }

    public SketchSettings sketchSettings() {
        SketchSettings defaults = SketchSettings.DEFAULT;
        int precision = flags.number(
                Flag.PRECISION,
                defaults.precision(),
                SketchSettings.LOWEST_PRECISION,
                SketchSettings.HIGHEST_PRECISION);
        int maxK = flags.number(Flag.MAX_K, defaults.maxK(), 1, SketchSettings.LARGEST_MAX_K);
        return new SketchSettings(options().unit(), precision, maxK);
    }

    private InputReader reader() {
        Options options = Options.DEFAULT.withMaxLength(
                flags.number(Flag.MAX_LENGTH, Options.LONGEST_INPUT, 1, Options.LONGEST_INPUT));
        for (NamedOption option : NamedOption.values()) {
            String value = flags.value(Flag.valueOf(option.name()));
            if (value != null) {
                options = option.set(options, option.get(Options.DEFAULT) instanceof List ? split(value) : value);
            }
        }
        String analyzer = flags.value(Flag.ANALYZER);
        NamedOption.checkTogether(options, analyzer);
        if (analyzer != null) {
            Analyzers.check(analyzer);
        }
        for (Condition condition : conditions) {
            options = condition.value().isOfLoop() ? options.withLoop(true) : options;
        }
        Charset encoding = charset(flags.value(Flag.ENCODING));
        return new InputReader(options, encoding, analyzer == null ? NamedOption.DEFAULT_ANALYZER : analyzer);
    }

    /** Checks what the modes alone do not settle. */
    private void checkCombinations() {
        if (every > 0 && flags.hasAny(Flag.PROPERTIES) && options().properties().contains(Options.Property.PREFIX)) {
            throw new BadUsage("[prefix] needs the final length, so [--every] cannot print it");
        }
        if (Mode.SKETCHING.contains(flags.mode())) {
            sketchSettings();
        }
        flags.refuseTogether(flags.starterOf(Mode.ESTIMATE), Flag.MAX_LENGTH);
        flags.refuseTogether(flags.starterOf(Mode.ESTIMATE), Flag.ON_OVERFLOW);
        flags.refuseTogether(Flag.DROP_LOOPS, Flag.TRIM_LOOPS);
        flags.refuseTogether(Flag.RESUME, Flag.OVERWRITE);
        boolean one = together || files.size() <= 1 && !readsRecords();
        flags.require(Flag.SAVE_SKETCH, one, "[--together] for several files or records, as it writes one sketch");
        flags.require(Flag.RESUME, flags.hasAny(Flag.OUTPUT), "[--output]");
        boolean makesFiles = flags.hasAny(Flag.OUTPUT, Flag.REJECTED, Flag.REPORT);
        flags.require(Flag.OVERWRITE, makesFiles, "[--output], [--rejected] or [--report]");
        flags.require(Flag.MAX_LOOP_SCORE, flags.starterOf(Mode.LOOPS) != null, "[--drop-loops] or [--trim-loops]");
        flags.require(
                Flag.UNDER, recordFiles.format() == null || recordFiles.format() == Format.JSON, "the format [json]");
        flags.require(Flag.MIN_CUT, flags.hasAny(Flag.TRIM_LOOPS), "[--trim-loops]");
        flags.require(Flag.TRIM_LOOPS, Cut.fits(options()), "[--unit] to be [char], and no [--normalize]");
        if (flags.values(Flag.FIELD).size() > 1 && flags.starterOf(Mode.LOOPS) == null) {
            throw new BadUsage("[--field] may be repeated only with [--drop-loops] or [--trim-loops]");
        }
    }

    private void warnOfIdleFlags(Consumer<String> notes) {
        flags.warnOfIdle(notes);
        if (Mode.GIVING.contains(flags.mode()) && !options().properties().contains(Options.Property.PREFIX)) {
            flags.warnOf(Flag.PREFIXES, "unless [--properties] names [prefix]", notes);
        }
        Format format = recordFiles.format();
        if (flags.hasAny(Flag.UNDER) || format != null && format != Format.CSV && format != Format.TSV) {
            flags.warnOf(Flag.QUOTES, "outside CSV and TSV", notes);
        }
        if (format == Format.PARQUET) {
            flags.warnOf(Flag.ENCODING, "on Parquet", notes);
        }
        // Only Parquet is read as records unasked, and only where single files are measured.
        if (!readsRecords() && Mode.SKETCHING.contains(flags.mode())) {
            flags.warnOf(Flag.MAX_RECORD_SIZE, "without [--records]", notes);
        }
    }

    private static double score(@Nullable String value) {
        if (value != null && !value.matches("([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]+)?")) {
            throw new BadUsage("[--max-loop-score] must be a number of 0 or more, but got [" + value + "]");
        }
        return value == null ? 1 : Double.parseDouble(value);
    }

    private static @Nullable Boolean quotes(@Nullable String answer) {
        if (answer != null && !answer.equals("yes") && !answer.equals("no")) {
            throw new BadUsage("[--quotes] must be [yes] or [no], but got [" + answer + "]");
        }
        return answer == null ? null : answer.equals("yes");
    }

    private static List<String> split(String list) {
        return list.isBlank() ? List.of() : List.of(list.strip().split("\\s*,\\s*"));
    }

    private static @Nullable Charset charset(@Nullable String name) {
        try {
            return name == null ? null : Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new BadUsage("[--encoding] must name an encoding such as [windows-1252], but got [" + name + "]", e);
        }
    }
}
