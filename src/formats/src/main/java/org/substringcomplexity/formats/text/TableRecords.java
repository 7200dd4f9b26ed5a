package org.substringcomplexity.formats.text;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.formats.records.InputRecord;
import org.substringcomplexity.formats.records.RecordReader;
import org.substringcomplexity.formats.records.TextRecord;
import org.substringcomplexity.formats.records.TextSelector;
import org.substringcomplexity.internal.StoredValue;

/** The rows of CSV or TSV. Empty rows and repeats of the header are skipped. */
public final class TableRecords implements RecordReader {
    private final Lines lines;
    private final TableSyntax syntax;
    private final TableSyntax plain;
    private final byte[] header;
    private final Pieces title;
    private final @Nullable String guess;

    /** Whether each row must show for itself if it is quoted, as in TSV of which the user has said nothing. */
    private final boolean mayBePlain;

    /** Whether the last row that could be read in only one way was quoted, or null before there is one. */
    private @Nullable Boolean quotedSoFar;

    private TableRecords(Lines lines, TableHeader found, boolean quotesKnown) {
        this.lines = lines;
        syntax = found.syntax();
        header = found.line().bytes();
        plain = syntax.withoutQuotes();
        title = new Pieces(lines.limit);
        found.above().forEach(title::add);
        mayBePlain = syntax.delimiter() == '\t' && !quotesKnown;
        quotedSoFar = found.line().startsWith('"') ? Boolean.TRUE : null;
        long line = found.line().number();
        guess = found.guessed() ? "line " + line + " is taken for the header, as it looks like names" : null;
    }

    /**
     * @param delimiters those to try, the likeliest first
     * @param quotes whether cells may be quoted, or null to tell from the rows
     */
    public static RecordReader open(Lines lines, String delimiters, @Nullable Boolean quotes, TextSelector selector)
            throws IOException {
        Line first = lines.nextFilled();
        boolean quoted = !Boolean.FALSE.equals(quotes);
        return first == null
                ? () -> null
                : new TableRecords(lines, TableHeader.find(first, lines, delimiters, quoted, selector), quotes != null);
    }

    @Override
    public @Nullable String guess() {
        return guess;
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
            throw new IOException(
                    "line " + first.number() + ": a quotation mark is never closed, or " + lines.limit.refusal());
        }
        String open = "a quotation mark is never closed, so the rest of the file is in this row";
        return row.toRecord(scan.isInside() ? TextRecord.broken(open) : syntax);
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
        quotedSoFar = scan.evidence(quotedSoFar);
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

    private boolean isSkipped(Line line) {
        return line.isBlankBut(syntax.delimiter())
                || Arrays.equals(line.bytes(), header) && syntax.columns().size() > 1;
    }
}
