package org.substringcomplexity.input.format;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.input.records.InputRecord;
import org.substringcomplexity.input.records.RecordReader;
import org.substringcomplexity.input.records.TextRecord;
import org.substringcomplexity.input.records.TextSelector;
import org.substringcomplexity.internal.StoredValue;

/**
 * The rows of CSV or TSV. The header is the first row that names the text's column, in any letter case, and it also
 * shows the delimiter. A title may stand above it. Empty rows and repeats of the header are skipped.
 */
public final class TableRecords implements RecordReader {
    private static final int ROWS_ABOVE_HEADER = 20;

    private final Lines lines;
    private final TableSyntax syntax;
    private final TableSyntax plain;
    private final byte[] header;
    private final Pieces title;

    /** Whether each row must show for itself if it is quoted, as in TSV of which the user has said nothing. */
    private final boolean mayBePlain;

    /** Whether the last row that could be read in only one way was quoted, or null before there is one. */
    private @Nullable Boolean quotedSoFar;

    private TableRecords(Lines lines, TableSyntax syntax, Line header, List<Line> above, boolean quotesKnown) {
        this.lines = lines;
        this.syntax = syntax;
        this.header = header.bytes();
        plain = syntax.withoutQuotes();
        title = new Pieces(lines.limit());
        above.forEach(title::add);
        mayBePlain = syntax.delimiter() == '\t' && !quotesKnown;
        quotedSoFar = header.startsWith('"') ? Boolean.TRUE : null;
    }

    /**
     * @param delimiters those to try, the likeliest first
     * @param quotes whether cells may be quoted, or null to tell from the rows
     */
    public static RecordReader open(Lines lines, String delimiters, @Nullable Boolean quotes, TextSelector selector)
            throws IOException {
        TableSyntax widest = null;
        List<Line> above = new ArrayList<>();
        Line line = lines.nextFilled();
        if (line == null) {
            return () -> null;
        }
        for (int row = 0; row <= ROWS_ABOVE_HEADER && line != null && !line.oversize(); row++) {
            for (char delimiter : delimiters.toCharArray()) {
                TableSyntax syntax = tryHeader(line, delimiter, !Boolean.FALSE.equals(quotes));
                if (syntax != null && names(syntax.columns(), selector)) {
                    requireTitle(above, line, syntax, selector);
                    return new TableRecords(lines, syntax, line, above, quotes != null);
                }
                widest = wider(widest, syntax);
            }
            above.add(line);
            line = lines.nextFilled();
        }
        throw new IOException("has no header that names the text's column: "
                + (widest == null
                        ? selector.missingAmong(List.of())
                        : selector.missingAmong(widest.columns()) + "; if the table has no header, "
                                + headerAdvice(widest.columns(), widest.delimiter(), selector)));
    }

    /** The first reading that has several cells is kept. */
    private static @Nullable TableSyntax wider(@Nullable TableSyntax known, @Nullable TableSyntax next) {
        return known == null
                        || known.columns().size() == 1
                                && next != null
                                && next.columns().size() > 1
                ? next
                : known;
    }

    /** Returns a command that puts a header above a row, and takes the row's longest cell for the text. */
    private static String headerAdvice(List<String> cells, char delimiter, TextSelector selector) {
        int longest = cells.indexOf(Collections.max(cells, Comparator.comparingInt(String::length)));
        List<String> names = IntStream.range(0, cells.size())
                .mapToObj(i -> i == longest ? selector.paths().get(0) : "c" + (i + 1))
                .toList();
        return "put a row with the columns' names first, as in: { printf '"
                + String.join(delimiter == '\t' ? "\\t" : String.valueOf(delimiter), names) + "\\n'; cat FILE; } > NEW."
                + (delimiter == '\t' ? "tsv" : "csv");
    }

    private static @Nullable TableSyntax tryHeader(Line line, char delimiter, boolean quotes) {
        try {
            return TableSyntax.ofHeader(line.text(), delimiter, quotes);
        } catch (IllegalArgumentException notARow) {
            return delimiter == '\t' && quotes ? tryHeader(line, delimiter, false) : null;
        }
    }

    private static boolean names(List<String> columns, TextSelector selector) throws IOException {
        boolean any = false;
        for (String path : selector.paths()) {
            long count = columns.stream().filter(path::equalsIgnoreCase).count();
            if (count > 1 && (!any || selector.forLoops())) {
                throw new IOException("has " + count + " columns called [" + path + "]");
            }
            any |= count == 1;
        }
        return any;
    }

    /** A title is narrower than the header, or has one filled cell. Above a single column, an empty line follows it. */
    private static void requireTitle(List<Line> above, Line header, TableSyntax syntax, TextSelector selector)
            throws IOException {
        int width = syntax.columns().size();
        for (Line line : above) {
            List<String> cells = syntax.new Scan().split(new String(line.bytes(), StandardCharsets.UTF_8));
            boolean data = width == 1
                    ? above.get(above.size() - 1).number() + 1 == header.number()
                    : cells.size() >= width
                            && cells.stream().filter(cell -> !cell.isBlank()).count() > 1;
            if (data) {
                throw new IOException(
                        "has no header: line " + header.number() + " names the text's column, but line " + line.number()
                                + " above it looks like data; " + headerAdvice(cells, syntax.delimiter(), selector));
            }
        }
    }

    @Override
    public byte[] preamble() {
        return title.join();
    }

    @Override
    public byte[] header(List<StoredValue> added) {
        return syntax.widen(header, added);
    }

    @Override
    public @Nullable InputRecord next() throws IOException {
        Line first = lines.next();
        while (first != null && isSkipped(first)) {
            first = lines.next();
        }
        return first == null ? null : rowFrom(first);
    }

    private InputRecord rowFrom(Line first) throws IOException {
        HeldLines row = new HeldLines(lines, first);
        TableSyntax.Scan scan = syntax.new Scan().take(first);
        boolean firstFits = mayBePlain && fitsPlainly(first);
        boolean allFit = firstFits;
        Line line = first;
        // A line that would open a quotation of its own adds a cell to this row or spoils it. So stopping at the
        // header's width keeps a line from being read again for every row above it.
        while (scan.isInside()
                && !(firstFits && scan.cannotFit())
                && !row.isOversize()
                && (line = lines.nextOfRecord()) != null) {
            row.add(line);
            scan.take(line);
            allFit = allFit && fitsPlainly(line);
        }
        if (mayBePlain && isPlain(row, scan, firstFits, allFit)) {
            row.keepFirst();
            return row.toRecord(plain);
        }
        if (scan.isInside() && row.isOversize()) {
            throw new IOException("line " + first.number() + ": a quotation mark is never closed, or "
                    + lines.limit().refusal());
        }
        return row.toRecord(
                scan.isInside()
                        ? TextRecord.broken("a quotation mark is never closed, so the rest of the file is in this row")
                        : syntax);
    }

    private boolean fitsPlainly(Line line) {
        return plain.new Scan().take(line).fitsHeader();
    }

    /**
     * Returns whether a row's first line is a whole row, whose quotation marks are text.
     *
     * @param firstFits whether that line has the header's width if they are, and allFit whether each line has
     */
    private boolean isPlain(HeldLines row, TableSyntax.Scan scan, boolean firstFits, boolean allFit)
            throws IOException {
        boolean wellQuoted = !scan.isInside() && !scan.isMalformed();
        if (firstFits && !(wellQuoted && scan.fitsHeader()) || row.count() == 1 && scan.isMalformed()) {
            quotedSoFar = false;
            return true;
        }
        noteEvidence(scan);
        if (row.count() == 1) {
            return false;
        }
        // An indented line inside a cell has a tab too, but nothing before it.
        if (syntax.columns().size() == 1 || !allFit || !row.first().startsWith('\t') && row.secondStartsWith('\t')) {
            quotedSoFar = true;
        } else if (quotedSoFar == null) {
            throw new IOException(
                    "lines " + row.first().number() + " to " + row.last().number()
                            + " are one row if cells are quoted, and " + row.count()
                            + " rows if not; say which with --quotes yes or --quotes no");
        }
        return !quotedSoFar;
    }

    private void noteEvidence(TableSyntax.Scan scan) {
        if (scan.hasStrays() || scan.hasPairs()) {
            quotedSoFar = !scan.hasStrays();
        }
    }

    private boolean isSkipped(Line line) {
        byte[] bytes = line.bytes();
        int at = 0;
        while (at < bytes.length && (bytes[at] == syntax.delimiter() || bytes[at] >= 0 && bytes[at] <= ' ')) {
            at++;
        }
        return !line.oversize()
                && (at == bytes.length
                        || Arrays.equals(bytes, header) && syntax.columns().size() > 1);
    }
}
