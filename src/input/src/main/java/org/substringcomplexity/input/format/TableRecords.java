package org.substringcomplexity.input.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.input.records.InputRecord;
import org.substringcomplexity.input.records.RecordReader;
import org.substringcomplexity.input.records.TextSelector;
import org.substringcomplexity.input.stream.Utf8Stream;

/**
 * The rows of CSV or TSV. The header is the first row that names the text's column, in any letter case, and it also
 * shows the delimiter. Rows above it, empty rows and repeats of the header are skipped.
 */
public final class TableRecords implements RecordReader {
    private static final int ROWS_ABOVE_HEADER = 20;

    private final Lines lines;
    private final char delimiter;

    /**
     * Whether the header has a blank after a delimiter. Blanks around cells are then layout, and no part of the text.
     */
    private final boolean spaced;

    private final CSVFormat format;
    private final byte[] header;
    private final List<String> columns;

    private TableRecords(Lines lines, char delimiter, Line header) {
        this.lines = lines;
        this.delimiter = delimiter;
        this.header = header.bytes();
        spaced = header.text().contains(delimiter + " ");
        format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(spaced)
                .get();
        columns = cells(header.text()).stream().map(String::strip).toList();
    }

    /** @param delimiters those to try, the likeliest first */
    public static RecordReader open(Lines lines, String delimiters, TextSelector selector) throws IOException {
        List<String> widest = List.of();
        Line line = lines.nextFilled();
        if (line == null) {
            return () -> null;
        }
        for (int row = 0; row <= ROWS_ABOVE_HEADER && line != null; row++, line = lines.nextFilled()) {
            for (char delimiter : delimiters.toCharArray()) {
                TableRecords table = tryHeader(lines, delimiter, line);
                if (table != null && table.names(selector)) {
                    return table;
                }
                widest = table != null && table.columns.size() > widest.size() && widest.size() < 2
                        ? table.columns
                        : widest;
            }
        }
        throw new IOException("has no header that names the text's column: " + selector.missingAmong(widest));
    }

    private static @Nullable TableRecords tryHeader(Lines lines, char delimiter, Line line) {
        try {
            return new TableRecords(lines, delimiter, line);
        } catch (IllegalArgumentException notARow) {
            return null;
        }
    }

    private boolean names(TextSelector selector) throws IOException {
        for (String path : selector.paths()) {
            long count = columns.stream().filter(path::equalsIgnoreCase).count();
            if (count > 1) {
                throw new IOException("has " + count + " columns called [" + path + "]");
            }
            if (count == 1) {
                return true;
            }
        }
        return false;
    }

    @Override
    public byte[] header() {
        return header.clone();
    }

    @Override
    public @Nullable InputRecord next() throws IOException {
        Line line = lines.next();
        while (line != null && isSkipped(line)) {
            line = lines.next();
        }
        if (line == null) {
            return null;
        }
        long start = line.number();
        Pieces row = new Pieces(lines.limit());
        boolean quoted = false;
        while (line != null) {
            row.add(line);
            quoted = endsInsideQuotes(line.bytes(), quoted);
            if (quoted && row.isOversize()) {
                throw new IOException("line " + start + ": a quotation mark is never closed, or "
                        + lines.limit().refusal());
            }
            line = quoted ? lines.next() : null;
        }
        return quoted
                ? InputRecord.broken(start, "a quotation mark is never closed, so the rest of the file is in this row")
                : row.toRecord(start, this::fields);
    }

    private boolean isSkipped(Line line) {
        byte[] bytes = line.bytes();
        int at = 0;
        while (at < bytes.length && (bytes[at] == delimiter || bytes[at] >= 0 && bytes[at] <= ' ')) {
            at++;
        }
        return !line.oversize() && (at == bytes.length || Arrays.equals(bytes, header) && columns.size() > 1);
    }

    /** A quotation mark opens only at the start of a cell, and two in a row stand for one. */
    private boolean endsInsideQuotes(byte[] line, boolean startsInside) {
        boolean inside = startsInside;
        boolean mayOpen = true;
        for (byte unit : line) {
            if (unit == '"') {
                boolean wasInside = inside;
                inside = !inside && mayOpen;
                mayOpen = wasInside;
            } else {
                mayOpen = unit == delimiter || mayOpen && spaced && unit == ' ';
            }
        }
        return inside;
    }

    private Map<String, Object> fields(byte[] row) {
        List<String> cells = cells(Utf8Stream.decode(row, row.length).replace("\r\n", "\n"));
        if (cells.stream().skip(columns.size()).anyMatch(cell -> !cell.isBlank())) {
            throw new IllegalArgumentException("has " + cells.size() + " cells, but the header has " + columns.size()
                    + "; a cell that holds the delimiter must be in quotation marks");
        }
        Map<String, Object> fields = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (int i = 0; i < Math.min(cells.size(), columns.size()); i++) {
            fields.put(columns.get(i), cells.get(i));
        }
        return fields;
    }

    private List<String> cells(String row) {
        try (CSVParser parser = CSVParser.parse(row, format)) {
            return parser.stream().findFirst().map(cells -> cells.toList()).orElse(List.of());
        } catch (IOException | UncheckedIOException e) {
            String line = row.stripTrailing();
            // Much TSV is written without quoting, so a cell can start with a quotation mark of its own.
            if (delimiter == '\t' && line.indexOf('\n') < 0) {
                return List.of(line.split("\t", -1));
            }
            throw new IllegalArgumentException("text follows a cell's closing quotation mark", e);
        }
    }
}
