package org.substringcomplexity.cli.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.substringcomplexity.terminal.Terminal.format;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.cli.clean.Commits;
import org.substringcomplexity.cli.clean.Entry;
import org.substringcomplexity.cli.clean.OutputPaths;
import org.substringcomplexity.cli.clean.ParallelTexts;
import org.substringcomplexity.cli.clean.Sieve;
import org.substringcomplexity.cli.console.Console;
import org.substringcomplexity.cli.console.Input;
import org.substringcomplexity.cli.console.Progress;
import org.substringcomplexity.cli.flags.Arguments;
import org.substringcomplexity.cli.flags.Cleaning;
import org.substringcomplexity.cli.report.Report;
import org.substringcomplexity.cli.report.ReportLine;
import org.substringcomplexity.formats.Format;
import org.substringcomplexity.formats.RecordFiles;
import org.substringcomplexity.formats.error.BadUsage;
import org.substringcomplexity.formats.records.RecordReader;
import org.substringcomplexity.formats.stream.Archive;
import org.substringcomplexity.formats.stream.Lookahead;

/** Writes the records that pass, to standard output or to a file for each input. */
public final class CleanJob implements Runnable {
    /** Each file that is open at once may hold a row group, and its outputs one each. */
    private static final long HEAP_PER_FILE = 100 << 20;

    private final Arguments arguments;
    private final Console console;
    private final Sieve sieve;
    private final Commits commits;
    private final Counts counts = new Counts();
    private final ParallelTexts parallelTexts = new ParallelTexts();
    private final boolean toFolder;
    private final @Nullable Report report;

    /** What standard output holds, once an input with records has decided that. */
    private @Nullable String stream;

    /** @throws BadUsage for bad usage */
    public CleanJob(Arguments arguments, Console console) {
        this.arguments = arguments;
        this.console = console;
        sieve = new Sieve(arguments);
        OutputPaths paths = new OutputPaths(arguments.cleaning, arguments.sources);
        commits = new Commits(arguments, paths, console);
        toFolder = arguments.cleaning.output != null;
        if (!toFolder && arguments.files.size() > 1) {
            arguments.files.forEach(this::checkInAdvance);
            stream = null;
        }
        report = arguments.cleaning.report == null ? null : new Report(arguments.cleaning, paths, commits, console);
    }

    private void checkInAdvance(String file) {
        if (!file.equals("-") && new File(file).isFile()) {
            try (Lookahead content = Archive.open(Path.of(file))) {
                if (Format.isParquet(content)) {
                    join(file, Format.PARQUET, new byte[0]);
                } else {
                    join(file, arguments.recordFiles.open(file, content, null));
                }
            } catch (IOException | LinkageError unreadable) {
                // Its turn for a message comes later.
            }
        }
    }

    private boolean join(String file, RecordFiles.Opened opened) throws IOException {
        byte[] header = opened.records().header(List.of());
        return !opened.empty() && join(file, opened.format(), header);
    }

    /** Returns whether an input is the first on standard output, and refuses one that does not go with the others. */
    private boolean join(String file, Format format, byte[] header) {
        String kind = header.length > 0
                ? new String(header, UTF_8).strip()
                : (format == Format.JSON || format == Format.PARQUET ? Format.JSONL : format).toString();
        boolean first = stream == null;
        if (!first && !kind.equals(stream)) {
            throw new BadUsage(file
                    + " has another format or header than the inputs before it, so one stream cannot hold "
                    + "them all; use --output");
        }
        stream = kind;
        return first;
    }

    @Override
    public void run() {
        commits.sweep();
        long failed;
        try (report;
                RecordPipeline records = new RecordPipeline(arguments, console)) {
            failed = toFolder ? cleanSideBySide(records) : cleanInTurn(records);
            records.work.finish();
            if (report != null) {
                report.finish();
            }
            Cleaning run = arguments.cleaning;
            if (!run.judgesLoops() && !run.annotates && run.folders().isEmpty()) {
                records.printCounts(counts.read(), counts.written, counts.broken);
                return;
            }
            records.sumUp();
        }
        commits.tellOfEarlierRuns();
        if (failed > 0 && toFolder) {
            console.tell(format("%,d inputs failed, have no new output, and are not counted", failed));
        }
        if (!counts.unread.byPath().isEmpty()) {
            console.tell(counts.unread.toString());
        }
        if (counts.runs > 0) {
            console.tell(counts.describeRuns());
        }
        if (!counts.rejected.isEmpty()) {
            console.tell(counts.reasons());
        }
        console.tell(counts.toString());
    }

    /** Returns how many inputs failed. */
    private long cleanInTurn(RecordPipeline records) {
        long failed = 0;
        for (Entry entry : commits.entries) {
            RecordPipeline own = entry.rejected() == null ? records : records.branch(1);
            failed += failures(entry, console.read(entry.input(), true, input -> clean(entry, input, own, counts, 1)));
        }
        return failed;
    }

    private int failures(Entry entry, boolean succeeded) {
        if (!succeeded && report != null && !report.isView) {
            report.add(entry.input(), ReportLine.lacking("it failed"));
        }
        return succeeded ? 0 : 1;
    }

    private long cleanSideBySide(RecordPipeline records) {
        long fitting = Math.min(arguments.threads, Runtime.getRuntime().maxMemory() / HEAP_PER_FILE);
        int atOnce = (int) Math.max(1, Math.min(fitting, commits.entries.size()));
        ExecutorService readers = Executors.newFixedThreadPool(atOnce);
        try (Progress line = console.startProgress(commits.entries.size() + " inputs", true)) {
            List<CompletableFuture<Integer>> results = commits.entries.stream()
                    .map(entry -> CompletableFuture.supplyAsync(
                            () -> failures(entry, console.read(entry.input(), line, input -> {
                                Counts own = new Counts();
                                clean(entry, input, records.branch(atOnce), own, atOnce);
                                counts.add(own);
                            })),
                            readers))
                    .toList();
            return results.stream().mapToLong(CompletableFuture::join).sum();
        } finally {
            readers.shutdownNow();
        }
    }

    private void clean(Entry entry, Input input, RecordPipeline records, Counts own, int atOnce) throws IOException {
        RecordFiles.Opened opened = records.open(input);
        try (RecordReader reader = opened.records();
                RecordRouter router = new RecordRouter(sieve, input, records, own, report)) {
            if (!opened.empty()) {
                sieve.check(opened.format());
            }
            if (toFolder && opened.recoded()) {
                console.tell(input.name + ": is written in UTF-8");
            }
            if (!toFolder && reader.preamble().length > 0) {
                console.tell(input.name + ": the title or comment at its top is left out; --output keeps it");
            }
            String warning = opened.format() == Format.LINES ? parallelTexts.add(input.name) : null;
            if (warning != null) {
                console.tell(warning);
            }
            byte[] header = reader.header(sieve.added);
            if (!toFolder && join(input.name, opened)) {
                console.output.write(header);
            }
            router.run(commits, entry, opened, Math.max(1, arguments.threads / atOnce));
        } catch (OutputFile.Failure e) {
            throw new IOException(e.getMessage(), e);
        }
    }
}
