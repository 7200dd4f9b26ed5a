package org.substringcomplexity.input.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.substringcomplexity.input.records.Edits;
import org.substringcomplexity.input.records.TextRecord;
import org.substringcomplexity.input.stream.Utf8Stream;
import org.substringcomplexity.internal.StoredValue;

/**
 * The rows under one header of CSV or TSV.
 *
 * @param spaced whether blanks around cells are layout, and no part of the text
 * @param quotes whether a quotation mark at the start of a cell opens it. Much TSV is written without quoting.
 */
record TableSyntax(List<String> columns, char delimiter, boolean spaced, boolean quotes) implements TextRecord.Syntax {
    /** @throws IllegalArgumentException if the line is no row */
    static TableSyntax ofHeader(String header, char delimiter, boolean quotes) {
        boolean spaced = header.contains(delimiter + " ");
        List<String> names = new TableSyntax(List.of(), delimiter, spaced, quotes).cells(header);
        return new TableSyntax(names.stream().map(String::strip).toList(), delimiter, spaced, quotes);
    }

    TableSyntax withoutQuotes() {
        return new TableSyntax(columns, delimiter, spaced, false);
    }

    /** @throws IllegalArgumentException if the quoting is wrong */
    List<String> cells(String row) {
        if (!quotes || row.indexOf('"') < 0 && !spaced) {
            return spelledCells(row).stream()
                    .map(cell -> spaced ? cell.strip() : cell)
                    .toList();
        }
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(spaced)
                .get();
        try (CSVParser parser = CSVParser.parse(row, format)) {
            return parser.stream().findFirst().map(cells -> cells.toList()).orElse(List.of());
        } catch (IOException | UncheckedIOException e) {
            throw new IllegalArgumentException("text follows a cell's closing quotation mark", e);
        }
    }

    /** Returns a row's cells as they are spelled, with their quotation marks. */
    List<String> spelledCells(String row) {
        List<String> cells = new ArrayList<>();
        Scan scan = new Scan();
        int start = 0;
        for (int at = 0; at < row.length(); at++) {
            if (scan.take(row.charAt(at))) {
                cells.add(row.substring(start, at));
                start = at + 1;
            }
        }
        cells.add(row.substring(start));
        return cells;
    }

    @Override
    public Map<String, Object> parse(byte[] row) {
        List<String> cells = cells(textOf(row).replace("\r\n", "\n"));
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

    private static String textOf(byte[] row) {
        return Utf8Stream.decode(row, row.length - Line.endOf(row).length());
    }

    /** A cut leaves a cell's first symbol and adds none, so a cell needs quotation marks only if it had them. */
    @Override
    public byte[] edit(byte[] row, Map<String, Object> fields, Edits edits) {
        List<String> cells = spelledCells(textOf(row));
        for (int i = 0; i < Math.min(cells.size(), columns.size()); i++) {
            String text = edits.texts().get(fields.get(columns.get(i)));
            if (text != null) {
                String lines = cells.get(i).contains("\r\n") ? text.replace("\n", "\r\n") : text;
                boolean quoted = quotes && (spaced ? cells.get(i).strip() : cells.get(i)).startsWith("\"");
                cells.set(i, quoted ? '"' + lines.replace("\"", "\"\"") + '"' : lines);
            }
        }
        return join(
                cells,
                edits.columns().stream()
                        .map(column -> Objects.toString(edits.valueOf(column), ""))
                        .toList(),
                row);
    }

    /** Returns the header with further columns. */
    byte[] widen(byte[] header, List<StoredValue> added) {
        if (!added.isEmpty()) {
            Edits.requireRoom(columns);
        }
        return join(
                spelledCells(textOf(header)),
                added.stream().map(value -> Edits.KEY + "." + value.name()).toList(),
                header);
    }

    /** Added cells stand right after the header's, whether the row had fewer or had blank ones beyond. */
    private byte[] join(List<String> cells, List<String> added, byte[] row) {
        Stream<String> own = added.isEmpty()
                ? cells.stream()
                : Stream.concat(cells.stream(), Stream.generate(() -> "")).limit(columns.size());
        return Utf8Stream.encode(Stream.concat(own, added.stream())
                .collect(Collectors.joining(String.valueOf(delimiter), "", Line.endOf(row))));
    }

    /** Follows a row's quotation marks. One opens only at the start of a cell, and two in a row stand for one. */
    final class Scan {
        private boolean inside;
        private boolean mayOpen = true;
        private boolean closed;
        private boolean strays;
        private boolean pairs;
        private boolean malformed;
        private int cells = 1;

        /** Takes a character or a byte of UTF-8, and returns whether it ends a cell. */
        boolean take(int unit) {
            if (unit == '"' && quotes) {
                takeQuote();
                return false;
            }
            boolean ends = unit == delimiter && !inside;
            malformed |= closed && !ends && (unit < 0 || unit > ' ');
            mayOpen = ends || mayOpen && !closed && spaced && unit == ' ';
            closed &= !ends;
            cells += ends ? 1 : 0;
            return ends;
        }

        private void takeQuote() {
            strays |= !inside && !mayOpen;
            pairs |= closed && mayOpen;
            malformed |= closed && !mayOpen;
            closed = inside;
            inside = !inside && mayOpen;
            mayOpen = closed;
        }

        Scan take(Line line) {
            for (byte unit : line.bytes()) {
                take(unit);
            }
            return this;
        }

        boolean isInside() {
            return inside;
        }

        /** Returns whether text has followed a closing quotation mark. */
        boolean isMalformed() {
            return malformed;
        }

        /** Returns whether a cell without quotation marks has held one, which a writer that quotes never leaves. */
        boolean hasStrays() {
            return strays;
        }

        /** Returns whether a quoted cell has held a doubled quotation mark, which shows a writer that quotes. */
        boolean hasPairs() {
            return pairs;
        }

        boolean fitsHeader() {
            return cells == columns.size();
        }
    }
}
