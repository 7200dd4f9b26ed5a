package org.substringcomplexity.cli.report;

import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.cli.clean.Entry;
import org.substringcomplexity.cli.clean.Plan;
import org.substringcomplexity.cli.console.Console;
import org.substringcomplexity.cli.console.JsonLines;
import org.substringcomplexity.cli.console.PendingFile;
import org.substringcomplexity.cli.flags.Flag;
import org.substringcomplexity.cli.flags.Flags;
import org.substringcomplexity.input.page.Html;
import org.substringcomplexity.input.records.JsonValues;
import org.substringcomplexity.terminal.Terminal;

/**
 * The file of {@code --report}. With {@code --output} it is only a view, made at the end, of the lines that each input
 * has committed with its outputs. Without, nothing is committed, and it takes the lines as they come.
 */
public final class Report implements AutoCloseable {
    /** The key of what only the page shows of a record. */
    static final String FOR_PAGE = "page";

    private final Path file;
    private final Plan plan;
    private final Console console;
    private final @Nullable ReportPage page;
    private final boolean isView;

    /** The file or device that has the report's name during the run. Other runs see its lock. */
    private final OutputStream held;

    private boolean endedEarly;

    /** @throws IllegalArgumentException if it cannot be written, or would replace what is not a report */
    public Report(String name, Flags flags, Plan plan, Console console) {
        this.plan = plan;
        this.console = console;
        file = isDevice(Path.of(name)) ? Path.of(name) : Plan.canonical(name);
        page = name.toLowerCase(Locale.ROOT).endsWith(".html") ? new ReportPage() : null;
        isView = flags.hasAny(Flag.OUTPUT);
        try {
            if (Files.isDirectory(file) || Files.isRegularFile(file) && !flags.hasAny(Flag.OVERWRITE) && !isReport()) {
                throw new IOException("it exists and is not a report");
            }
            plan.makeFolderFor(file);
            held = isDevice(file) ? Files.newOutputStream(file) : claim();
        } catch (IOException e) {
            throw new IllegalArgumentException("the report " + name + " cannot be written: " + Terminal.reason(e), e);
        }
    }

    private static boolean isDevice(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file);
    }

    private boolean isReport() throws IOException {
        try (InputStream input = Files.newInputStream(file)) {
            String start = new String(input.readNBytes(1 << 13), StandardCharsets.UTF_8);
            return start.isEmpty()
                    || start.startsWith(Html.START)
                    || start.startsWith("{\"file\":") && start.contains(",\"verdict\":");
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
                            .getBytes(StandardCharsets.UTF_8));
                } else if (isView) {
                    own.write(JsonLines.encode(about("", lacking(unfinished))));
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

    public boolean isView() {
        return isView;
    }

    /** Returns the last line of an input. */
    public static Map<String, Object> ending(long records, UnreadLoops unread) {
        return Map.of("read", records, "unread", unread.byPath());
    }

    public static Map<String, Object> lacking(String reason) {
        Map<String, Object> line = new LinkedHashMap<>(Map.of("verdict", "unknown"));
        line.put("reason", reason);
        return line;
    }

    /** Takes a line at once, unless this is a view. */
    public synchronized void add(String input, Map<String, Object> line) {
        try {
            if (!endedEarly) {
                show(input, line, held);
            }
        } catch (IOException e) {
            endedEarly = true;
            console.complain(file + ": the report ends early: " + Terminal.reason(e));
        }
    }

    private void show(String input, Map<?, ?> line, OutputStream output) throws IOException {
        if (page != null) {
            page.add(about(input, line));
        } else if (line.containsKey("verdict")) {
            Map<String, Object> plain = about(input, line);
            plain.remove(FOR_PAGE);
            output.write(JsonLines.encode(plain));
        }
    }

    /** An input is named as it is now, which may not be as it was when its lines were kept. */
    private static Map<String, Object> about(String input, Map<?, ?> line) {
        Map<String, Object> named = new LinkedHashMap<>(Map.of("file", input));
        line.forEach((key, value) -> named.putIfAbsent(key.toString(), value));
        return named;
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
        for (Entry kept : isView ? plan.described() : List.<Entry>of()) {
            boolean failed = plan.hasFailed(kept);
            if (failed || !kept.hasLines()) {
                without += failed ? 0 : 1;
                show(kept.input(), lacking(failed ? "it failed" : "it was done without --report"), output);
                continue;
            }
            try (BufferedReader lines = Files.newBufferedReader(kept.lines())) {
                for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                    if (!(JsonValues.parseOrNull(line) instanceof Map<?, ?> object)) {
                        throw new IOException(kept.lines() + " is damaged");
                    }
                    show(kept.input(), object, output);
                }
            }
        }
        output.write(page == null ? new byte[0] : page.render().getBytes(StandardCharsets.UTF_8));
        output.flush();
        if (without > 0) {
            console.tell(file + ": lacks the inputs that were done before without --report, and names them;"
                    + " --overwrite does them again");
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
