package org.substringcomplexity.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.cli.clean.Commits;
import org.substringcomplexity.cli.clean.Entry;
import org.substringcomplexity.cli.clean.OutputPaths;
import org.substringcomplexity.cli.console.Console;
import org.substringcomplexity.cli.console.PendingFile;
import org.substringcomplexity.cli.flags.Cleaning;
import org.substringcomplexity.cli.report.ReportLine.Key;
import org.substringcomplexity.formats.error.BadUsage;
import org.substringcomplexity.formats.page.Html;
import org.substringcomplexity.formats.records.JsonValues;
import org.substringcomplexity.terminal.Terminal;

/**
 * The file of {@code --report}. With {@code --output} it is only a view, made at the end, of the lines that each input
 * has committed with its outputs. Without, nothing is committed, and it takes the lines as they come.
 */
public final class Report implements AutoCloseable {
    private final Path file;
    private final OutputPaths paths;
    private final Commits commits;
    private final Console console;
    private final @Nullable ReportPage page;
    public final boolean isView;

    /** The file or device that has the report's name during the run. Other runs see its lock. */
    private final OutputStream held;

    private boolean endedEarly;

    /** @throws BadUsage if it cannot be written, or would replace what is not a report */
    public Report(Cleaning run, OutputPaths paths, Commits commits, Console console) {
        String name = Objects.requireNonNull(run.report);
        this.paths = paths;
        this.commits = commits;
        this.console = console;
        file = isDevice(Path.of(name)) ? Path.of(name) : OutputPaths.canonical(name);
        page = name.toLowerCase(Locale.ROOT).endsWith(".html") ? new ReportPage() : null;
        isView = run.output != null;
        try {
            if (Files.isDirectory(file) || Files.isRegularFile(file) && !run.overwrites && !isReport()) {
                throw new IOException("it exists and is not a report");
            }
            paths.makeFolderFor(file);
            held = isDevice(file) ? Files.newOutputStream(file) : claim();
        } catch (IOException e) {
            throw new BadUsage("the report " + name + " cannot be written: " + Terminal.reason(e), e);
        }
    }

    private static boolean isDevice(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file);
    }

    /** Each line must be one of a report, but for a last one that a kill has cut short. */
    private boolean isReport() throws IOException {
        try (InputStream input = Files.newInputStream(file)) {
            String start = new String(input.readNBytes(1 << 13), UTF_8);
            if (!start.startsWith("{\"file\":")) {
                return start.isEmpty() || start.startsWith(Html.START);
            }
        }
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8))) {
            boolean any = false;
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (!(JsonValues.parseOrNull(line) instanceof Map<?, ?> object)) {
                    return any
                            && "{\"file\":".regionMatches(0, line, 0, Math.min(8, line.length()))
                            && lines.readLine() == null;
                } else if (!ReportLine.isOne(object)) {
                    return false;
                }
                any = true;
            }
            return true;
        }
    }

    /** Replaces an earlier report, which is about to be untrue, with one that says so until the run has ended. */
    private OutputStream claim() throws IOException {
        try (FileChannel earlier = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            if (earlier.tryLock() == null) {
                throw new IOException(
                        "another run is writing it; give each run a report of its own, and at the end run "
                                + "once more with --resume for one of them all");
            }
            PendingFile.sweep(List.of(file));
            PendingFile own = new PendingFile(file);
            try {
                String unfinished = "the run has not ended, so this report is not whole";
                if (page != null) {
                    own.write(Html.top("Cleaning report", "So far " + unfinished + ".")
                            .getBytes(UTF_8));
                } else if (isView) {
                    own.write(ReportLine.lacking(unfinished).with(Key.FILE, "").encode());
                }
                own.lock();
                own.publish();
                return own;
            } catch (IOException e) {
                own.close();
                throw e;
            }
        }
    }

    /** Returns whether a line needs what only the page shows. A later run may make a page of those that are kept. */
    public boolean needsPageParts() {
        return isView || page != null;
    }

    /** Takes a line at once, unless this is a view. */
    public synchronized void add(String input, ReportLine line) {
        try {
            if (!endedEarly) {
                show(input, line, held);
            }
        } catch (IOException e) {
            endedEarly = true;
            console.complain(file + ": the report ends early: " + Terminal.reason(e));
        }
    }

    /** An input is named as it is now, which may not be as it was when its lines were kept. */
    private void show(String input, ReportLine line, OutputStream output) throws IOException {
        if (page != null) {
            page.add(line.with(Key.FILE, input));
        } else if (line.has(Key.VERDICT)) {
            output.write(line.with(Key.FILE, input).with(Key.PAGE, null).encode());
        }
    }

    /** Writes what is left to write. A run that is stopped does not get here. */
    public void finish() {
        try {
            if (isDevice(file)) {
                writeTo(held);
            } else if (needsPageParts()) {
                try (PendingFile whole = new PendingFile(file)) {
                    writeTo(whole);
                    whole.seal();
                    whole.publish();
                }
            }
        } catch (IOException e) {
            console.complain(file + ": the report could not be written: " + Terminal.reason(e));
        }
    }

    private void writeTo(OutputStream target) throws IOException {
        OutputStream output = new BufferedOutputStream(target, 1 << 16);
        long without = 0;
        for (Entry kept : isView ? paths.described() : List.<Entry>of()) {
            boolean failed = commits.hasFailed(kept);
            if (failed || !commits.hasLines(kept)) {
                without += failed ? 0 : 1;
                String lack = Files.exists(kept.lines())
                        ? "its lines for a report have been changed"
                        : "it was done without --report";
                show(kept.input(), ReportLine.lacking(failed ? "it failed" : lack), output);
                continue;
            }
            try (BufferedReader lines = Files.newBufferedReader(kept.lines())) {
                for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                    if (!(JsonValues.parseOrNull(line) instanceof Map<?, ?> object)) {
                        throw new IOException(kept.lines() + " is damaged");
                    }
                    show(kept.input(), ReportLine.parsed(object), output);
                }
            }
        }
        output.write(page == null ? new byte[0] : page.render().getBytes(UTF_8));
        output.flush();
        if (without > 0) {
            console.tell(file + ": lacks the inputs that were done before without --report, or whose lines have"
                    + " changed, and names them; --overwrite does them again");
        }
    }

    @Override
    public void close() {
        try {
            held.close();
        } catch (IOException e) {
            console.complain(file + ": " + Terminal.reason(e));
        }
    }
}
