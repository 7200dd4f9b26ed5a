package org.substringcomplexity.tools.evaluation;

import static org.substringcomplexity.terminal.Terminal.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.formats.error.BrokenRecord;
import org.substringcomplexity.formats.records.TextSelector;
import org.substringcomplexity.installer.support.Command;
import org.substringcomplexity.installer.support.ToolException;
import org.substringcomplexity.terminal.Terminal;
import org.substringcomplexity.tools.support.RecordOptions;
import org.substringcomplexity.tools.support.UserFiles;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** Prints, side by side, how well each signal separates groups of texts. */
@CommandLine.Command(
        name = "scripts/evaluate",
        sortOptions = false,
        abbreviateSynopsis = true,
        description =
                "Compares loop, repetition, ratio and the zlib ratio on labelled records, or on pieces of text files.")
public final class EvaluateCommand extends Command {
    private static final int PROBLEMS_SHOWN = 20;

    @CommandLine.Parameters(paramLabel = "FILE", arity = "1..*", description = "Records, or text with --pieces.")
    private List<Path> files = List.of();

    @CommandLine.Mixin
    private RecordOptions reading = new RecordOptions();

    @Option(names = "--label", paramLabel = "NAME", description = "The label. Default: ${DEFAULT-VALUE}.")
    private String labelField = "label";

    @Option(names = "--source", paramLabel = "NAME", description = "The group. Default: source, or else the file.")
    private String sourceField = "source";

    @Option(names = "--positive", paramLabel = "LABEL", split = ",", description = "The labels that should be flagged.")
    private List<String> positive = new ArrayList<>();

    @Option(names = "--negative", paramLabel = "LABEL", split = ",", description = "Default: all other labels.")
    private List<String> negative = new ArrayList<>();

    @Option(names = "--pieces", paramLabel = "N", split = ",", description = "Cut text files every N characters.")
    private List<Integer> pieceLengths = new ArrayList<>();

    @Option(names = "--loop", paramLabel = "X", description = "Flag above this. Default: ${DEFAULT-VALUE}.")
    private double loop = 1;

    @Option(names = "--repetition", paramLabel = "X", description = "Flag above this. Default: ${DEFAULT-VALUE}.")
    private double repetition = 0.6;

    @Option(names = "--ratio", paramLabel = "X", description = "Flag below this. Default: ${DEFAULT-VALUE}.")
    private double ratio = 0.15;

    @Option(names = "--zlib", paramLabel = "X", description = "Flag above this. Default: ${DEFAULT-VALUE}.")
    private double zlib = 2.4;

    @Option(names = "--guard", description = "Also print the shares that the streaming guard stops.")
    private boolean guard;

    @Option(
            names = "--onset",
            paramLabel = "NAME",
            description = "For --guard: the key of the character at which a loop starts. An earlier stop is no hit.")
    private @Nullable String onsetField;

    private final Map<String, List<LabelledText>> groups = new LinkedHashMap<>();
    private final List<LabelledText> samples = new ArrayList<>();
    private long problems;

    @Override
    public Integer call() {
        UserFiles reader = reading.files(problem -> {
            if (++problems <= PROBLEMS_SHOWN) {
                err().println(Terminal.inert(problem));
            }
        });
        if (pieceLengths.isEmpty()) {
            files.forEach(file -> reader.readRecords(file, (fields, values, line) -> addRecord(fields, values, file)));
        }
        for (int length : pieceLengths) {
            files.forEach(file -> reader.readText(file, text -> addPieces(file, text, length)));
        }
        if (groups.isEmpty()) {
            throw new ToolException(
                    pieceLengths.isEmpty() ? "the files hold no text" : "no file is as long as a piece");
        }
        if (negative.isEmpty()) {
            groups.keySet().stream().filter(label -> !positive.contains(label)).forEach(negative::add);
        }
        checkLabels();
        row("", Signal::toString);
        row("---", signal -> "---:");
        if (!positive.isEmpty()) {
            printSeparation();
        }
        row("threshold", signal -> signal.comparison() + " " + threshold(signal));
        groups.forEach((label, texts) -> row(
                format("flagged: %s (%,d)", label, texts.size()),
                signal -> percent(scores(List.of(label), signal).shareAbove(signal.orient(threshold(signal))))));
        SourceTable sources = new SourceTable(samples, positive, negative);
        sources.printSignals(this::threshold, out());
        if (guard) {
            sources.printStops(out());
        }
        if (positive.isEmpty() && pieceLengths.isEmpty()) {
            err().println("For AUC and recall, name the labels to flag with --positive.");
        }
        if (problems > 0) {
            err().printf("%nThe figures leave out %,d records or files that could not be read.%n", problems);
        }
        return problems == 0 ? 0 : 1;
    }

    private void checkLabels() {
        for (String label : Stream.concat(positive.stream(), negative.stream()).toList()) {
            if (!groups.containsKey(label)) {
                throw new ToolException("no text has the label [" + label + "]; the labels are " + groups.keySet());
            }
        }
        if (negative.isEmpty() || negative.stream().anyMatch(positive::contains)) {
            throw new ToolException("--positive and --negative must each have labels of their own");
        }
    }

    private void addRecord(Map<String, Object> fields, List<String> values, Path file) {
        String label = TextSelector.valueAt(fields, labelField);
        if (label == null) {
            throw new BrokenRecord("no label under [" + labelField + "]; name the key with --label");
        }
        String source = Objects.requireNonNullElse(TextSelector.valueAt(fields, sourceField), "" + file.getFileName());
        long onset = onsetField != null && fields.get(onsetField) instanceof Number at ? at.longValue() : 0;
        add(source, label, values, onset);
    }

    private void addPieces(Path file, String text, int length) {
        if (length < 1) {
            throw new ToolException("--pieces must be positive");
        }
        int[] codePoints = text.codePoints().toArray();
        String label = format("%s in pieces of %,d", file.getFileName(), length);
        for (int start = 0; start <= codePoints.length - length; start += length) {
            add(label, label, List.of(new String(codePoints, start, length)), 0);
        }
    }

    private void add(String source, String label, List<String> values, long onset) {
        LabelledText sample = LabelledText.of(source, label, values, guard ? Math.max(0, onset) : -1);
        samples.add(sample);
        groups.computeIfAbsent(label, key -> new ArrayList<>()).add(sample);
    }

    private void printSeparation() {
        row("AUC", signal -> decimal(scores(positive, signal).chanceOfOutscoring(scores(negative, signal))));
        Function<Signal, Double> cut = signal -> scores(negative, signal).thresholdFlagging(1);
        Function<Signal, Double> recall = signal -> scores(positive, signal).shareAbove(cut.apply(signal));
        Function<Signal, String> bound = signal -> decimal(signal.orient(cut.apply(signal)));
        row("recall at 1% false alarms", recall.andThen(EvaluateCommand::percent));
        row("threshold for 1% false alarms", signal -> signal.comparison() + " " + bound.apply(signal));
    }

    private double threshold(Signal signal) {
        return switch (signal) {
            case LOOP -> loop;
            case REPETITION -> repetition;
            case RATIO -> ratio;
            case ZLIB -> zlib;
        };
    }

    private Scores scores(Collection<String> labels, Signal signal) {
        return new Scores(labels.stream()
                .flatMap(label -> groups.get(label).stream())
                .mapToDouble(text -> text.suspicion(signal)));
    }

    /** Prints a row of a Markdown table that also lines up in a terminal. Programs may rely on its columns. */
    private void row(String title, Function<Signal, String> cell) {
        int width = 20 + groups.keySet().stream().mapToInt(String::length).reduce(10, Math::max);
        String cells = Stream.of(Signal.REPETITION, Signal.RATIO, Signal.ZLIB)
                .map(signal -> format(" %10s |", cell.apply(signal)))
                .collect(Collectors.joining());
        out().printf("| %-" + width + "s |%s%n", Terminal.inert(title), cells);
    }

    private static String percent(double share) {
        return format("%.1f%%", 100 * share);
    }

    private static String decimal(double value) {
        return format("%.3f", value);
    }
}
