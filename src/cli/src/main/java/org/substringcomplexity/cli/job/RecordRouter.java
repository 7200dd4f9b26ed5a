package org.substringcomplexity.cli.job;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.cli.clean.Commits;
import org.substringcomplexity.cli.clean.Entry;
import org.substringcomplexity.cli.clean.Sieve;
import org.substringcomplexity.cli.clean.Verdict;
import org.substringcomplexity.cli.console.Input;
import org.substringcomplexity.cli.console.JsonLines;
import org.substringcomplexity.cli.console.PendingFile;
import org.substringcomplexity.cli.flags.Arguments;
import org.substringcomplexity.cli.report.Explainer;
import org.substringcomplexity.cli.report.Report;
import org.substringcomplexity.cli.report.ReportLine;
import org.substringcomplexity.cli.report.UnreadLoops;
import org.substringcomplexity.formats.Format;
import org.substringcomplexity.formats.RecordFiles;
import org.substringcomplexity.formats.error.BadUsage;
import org.substringcomplexity.formats.records.InputRecord;
import org.substringcomplexity.formats.records.OutputRecord;
import org.substringcomplexity.formats.records.OversizeRecord;
import org.substringcomplexity.formats.records.TextSelector;
import org.substringcomplexity.formats.stream.Archive;
import org.substringcomplexity.guess.FoundTexts;
import org.substringcomplexity.terminal.Terminal;

/** Sends each record of one input to the written or to the rejected ones. Single use. */
final class RecordRouter implements RecordPipeline.Step, Closeable {
    private final Arguments arguments;
    private final Sieve sieve;
    private final Input input;
    private final RecordPipeline records;
    private final Counts counts;
    private final JsonLines standardOutput;
    private final @Nullable Report report;
    private final Explainer lines;

    /** This input's own, as several may share the counts. */
    private final UnreadLoops unread = new UnreadLoops();

    private @Nullable Format format;
    private @Nullable OutputFile written;
    private @Nullable OutputFile rejected;

    /** The lines for a report that is a view, which are committed with the outputs. */
    private @Nullable PendingFile kept;

    private @Nullable OutputStream keeping;

    /** A second reading of the input's text, for records that are too large to hold, and how far it has come. */
    private @Nullable InputStream again;

    private long position;

    /** The texts of the last record, and how many in a row have had them. */
    private List<String> previous = List.of();

    private long equal;

    RecordRouter(Sieve sieve, Input input, RecordPipeline records, Counts counts, @Nullable Report report) {
        arguments = records.arguments;
        standardOutput = records.console.output;
        lines = new Explainer(arguments.reader, report != null && report.needsPageParts());
        this.report = report;
        this.sieve = sieve;
        this.input = input;
        this.records = records;
        this.counts = counts;
    }

    /**
     * Returns once the entry's files are whole. Without any, it may return while steps are under way.
     *
     * @param packers the threads that zstd may start for each file
     */
    void run(Commits commits, Entry entry, RecordFiles.Opened opened, int packers) throws IOException {
        format = opened.format();
        long brokenBefore = counts.broken;
        long readBefore = counts.read();
        if (entry.written() != null) {
            written = new OutputFile(entry.written(), input.archive(), records.work.branch(1), packers);
            written.start(opened, sieve.added);
        }
        if (entry.rejected() != null) {
            rejected = new OutputFile(entry.rejected(), input.archive(), records.work.branch(1), packers);
            rejected.start(opened, List.of());
        }
        if (report != null && report.isView) {
            kept = new PendingFile(entry.lines(), entry.last());
            keeping = new BufferedOutputStream(kept, 1 << 16);
        }
        records.start(input, opened.records(), opened.format(), this);
        List<OutputFile> files =
                Stream.of(rejected, written).filter(Objects::nonNull).toList();
        if (report != null) {
            records.work.finish();
            note(ReportLine.ending(counts.read() - readBefore, unread));
        }
        if (!files.isEmpty()) {
            records.work.finish();
            files.forEach(OutputFile::seal);
            if (kept != null) {
                keeping.flush();
                kept.seal();
            }
            List<PendingFile> wanted = files.stream()
                    .filter(file -> opened.format() != Format.TEXT || file.hasRecords())
                    .map(OutputFile::file)
                    .toList();
            commits.commit(entry, wanted, kept, input.checksum(), counts.broken - brokenBefore);
        }
    }

    private void note(ReportLine line) {
        if (kept == null) {
            report.add(input.name, line);
            return;
        }
        try {
            keeping.write(line.encode());
        } catch (IOException e) {
            throw new OutputFile.Failure(kept.target, e);
        }
    }

    @Override
    public Runnable run(RecordPipeline.Item item) {
        InputRecord source = item.source();
        List<String> paths = new ArrayList<>(0);
        Verdict verdict = sieve.sift(source, item.texts(), records.problems::remark, paths::add);
        OutputRecord result = verdict.written();
        Verdict.Reason reason = verdict.reason();
        long cut = verdict.cut();
        ReportLine why = report == null || reason == null
                ? null
                : lines.describe(ReportLine.of(item.number(), item.id()), verdict, item.texts());
        if (result == null) {
            hintAtList(item);
        }
        byte[] line = result != null && written == null ? result.bytes() : null;
        List<String> texts = item.values();
        long number = item.number();
        return () -> {
            noteNeighbours(texts, number);
            for (String path : paths) {
                counts.unread.add(path, 1);
                unread.add(path, 1);
            }
            if (why != null) {
                note(why);
            }
            if (result == null) {
                counts.rejected.merge(reason, 1L, Long::sum);
                reject(source);
                return;
            }
            counts.written++;
            counts.cut += cut;
            if (line != null) {
                standardOutput.write(line);
            } else {
                written.write(result);
            }
        };
    }

    @Override
    public void blank(InputRecord line) {
        if (written == null) {
            standardOutput.write(line.bytes());
        } else {
            written.write(line);
        }
    }

    private void noteNeighbours(List<String> texts, long number) {
        equal = texts.equals(previous) && !texts.stream().allMatch(String::isBlank) ? equal + 1 : 1;
        previous = texts;
        if (arguments.cleaning.judgesLoops()) {
            counts.noteEqual(input.name, number, equal);
        }
    }

    /** A file that is one object is one record, though that may hold the real ones. */
    private void hintAtList(RecordPipeline.Item item) {
        FoundTexts texts = item.texts();
        boolean json = format == Format.JSON || item.file().endsWith(".json");
        boolean first = json && item.source().line() == 1 && item.number() == 1;
        String list = first && texts.transcripts().isEmpty() ? TextSelector.listIn(texts.record()) : null;
        if (list != null) {
            records.problems.remark(
                    "were rejected with all of their [" + list + "]; if those are the records, add --under " + list);
        } else if (first && TextSelector.isKeyed(item.texts().record())) {
            records.problems.remark("were a whole file's object, and were rejected with all its members;"
                    + " if those are the records, split the file with: jq -c '.[]' FILE");
        }
    }

    @Override
    public void failed(RecordPipeline.Item item, String reason) {
        counts.broken++;
        if (report != null) {
            note(ReportLine.of(item.number(), item.id()).judged("broken", reason));
        }
        reject(item.source());
    }

    private void reject(InputRecord record) {
        if (rejected != null && record instanceof OversizeRecord large) {
            rejected.copy(textAt(large), large.to() - large.from());
            position = large.to();
        } else if (rejected != null) {
            rejected.write(record);
        }
    }

    private InputStream textAt(OversizeRecord record) {
        try {
            if (again == null) {
                Path file = input.file();
                if (file == null) {
                    throw new IOException("a pipe cannot be read again");
                }
                again = arguments.recordFiles.inUtf8(Archive.open(file));
            }
            again.skipNBytes(record.from() - position);
            return again;
        } catch (IOException e) {
            String subject = "the large record at line " + record.line();
            throw new BadUsage(subject + " cannot be copied to --rejected: " + Terminal.reason(e), e);
        }
    }

    @Override
    @SuppressWarnings("try") // the resources are only closed
    public void close() throws IOException {
        try (Closeable first = written;
                Closeable second = rejected;
                Closeable third = again;
                Closeable fourth = kept) {
            again = null;
        }
    }
}
