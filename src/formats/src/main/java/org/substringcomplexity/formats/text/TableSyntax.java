package org.substringcomplexity.formats.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.formats.error.BrokenRecord;
import org.substringcomplexity.formats.records.Edits;
import org.substringcomplexity.formats.records.TextRecord;
import org.substringcomplexity.formats.stream.Utf8Stream;
import org.substringcomplexity.internal.StoredValue;

/**
 * The rows under one header of CSV or TSV.
 *
 * @param spaced whether blanks around cells are layout, and no part of the text
 * @param quotes whether a quotation mark at the start of a cell opens it. Much TSV is written without quoting.
 */
record TableSyntax(List<String> columns, char delimiter, boolean spaced, boolean quotes) implements TextRecord.Syntax {
    /** @throws BrokenRecord if the line is no row */
    static TableSyntax ofHeader(String header, char delimiter, boolean quotes) {
        boolean spaced = header.contains(delimiter + " ");
        List<String> names = new TableSyntax(List.of(), delimiter, spaced, quotes).cells(header);
        return new TableSyntax(names.stream().map(String::strip).toList(), delimiter, spaced, quotes);
    }

    TableSyntax withoutQuotes() {
        return new TableSyntax(columns, delimiter, spaced, false);
    }

    /** @throws BrokenRecord if the quoting is wrong */
    private List<String> cells(String row) {
        Scan scan = new Scan();
        List<String> cells = scan.split(row);
        if (scan.isInside() || scan.isMalformed()) {
            throw new BrokenRecord("text follows a cell's closing quotation mark");
        }
        cells.replaceAll(this::valueOf);
        return cells;
    }

    private String valueOf(String cell) {
        if (isQuoted(cell)) {
            return cell.substring(cell.indexOf('"') + 1, cell.lastIndexOf('"')).replace("\"\"", "\"");
        }
        return spaced ? cell.strip() : cell;
    }

    private boolean isQuoted(String cell) {
        return quotes && (spaced ? cell.stripLeading() : cell).startsWith("\"");
    }

    @Override
    public Map<String, Object> parse(byte[] row) {
        List<String> cells = cells(Line.textOf(row).replace("\r\n", "\n"));
        if (cells.stream().skip(columns.size()).anyMatch(cell -> !cell.isBlank())) {
            throw new BrokenRecord("has " + cells.size() + " cells, but the header has " + columns.size()
                    + "; a cell that holds the delimiter must be in quotation marks");
        }
        Map<String, Object> fields = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (int i = Math.min(cells.size(), columns.size()) - 1; i >= 0; i--) {
            fields.put(fields.containsKey(columns.get(i)) ? secondName(i) : columns.get(i), cells.get(i));
        }
        return fields;
    }

    /** Of equal names, the last is the key. No name starts with a blank, so no column has this one. */
    private String secondName(int column) {
        return " " + columns.get(column) + " in column " + (column + 1);
    }

    /** A cut leaves a cell's first symbol and adds none, so a cell needs quotation marks only if it had them. */
    @Override
    public byte[] edit(byte[] row, Map<String, Object> fields, Edits edits) {
        List<String> cells = new Scan().split(Line.textOf(row));
        for (int i = 0; i < Math.min(cells.size(), columns.size()); i++) {
            String cell = cells.get(i);
            String text =
                    edits.textOf(fields.containsKey(secondName(i)) ? secondName(i) : columns.get(i), valueOf(cell));
            if (text != null) {
                int from = isQuoted(cell) ? cell.indexOf('"') + 1 : cell.indexOf(valueOf(cell));
                int to = isQuoted(cell)
                        ? cell.lastIndexOf('"')
                        : from + valueOf(cell).length();
                String spelled = isQuoted(cell) ? text.replace("\"", "\"\"") : text;
                cells.set(i, cell.substring(0, from) + spelled + cell.substring(to));
            }
        }
        return join(cells, edits.columns(), column -> Objects.toString(edits.valueOf(column), ""), row);
    }

    byte[] widen(byte[] header, List<StoredValue> added) {
        if (!added.isEmpty()) {
            Edits.requireRoom(columns);
        }
        return join(new Scan().split(Line.textOf(header)), added, value -> Edits.KEY + "." + value.name(), header);
    }

    /** Added cells stand right after the header's, whether the row had fewer or had blank ones beyond. */
    private byte[] join(List<String> cells, List<StoredValue> added, Function<StoredValue, String> cell, byte[] row) {
        Stream<String> own = added.isEmpty()
                ? cells.stream()
                : Stream.concat(cells.stream(), Stream.generate(() -> "")).limit(columns.size());
        return Utf8Stream.encode(Stream.concat(own, added.stream().map(cell))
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

        /** Takes a row, and returns its cells as they are spelled, with their quotation marks. */
        List<String> split(String row) {
            List<String> spelled = new ArrayList<>();
            int start = 0;
            for (int at = 0; at < row.length(); at++) {
                if (take(row.charAt(at))) {
                    spelled.add(row.substring(start, at));
                    start = at + 1;
                }
            }
            spelled.add(row.substring(start));
            return spelled;
        }

        /** Takes a character or a byte of UTF-8, and returns whether it ends a cell. */
        private boolean take(int unit) {
            if (unit == '"' && quotes) {
                takeQuote();
                return false;
            }
            boolean ends = unit == delimiter && !inside;
            malformed |= closed && !ends && !Character.isWhitespace(unit);
            mayOpen = ends || mayOpen && !closed && spaced && Character.isWhitespace(unit);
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

        /** A writer that quotes doubles the marks in a quoted cell, and leaves none in another. */
        @Nullable
        Boolean evidence(@Nullable Boolean quotedSoFar) {
            return strays || pairs ? Boolean.valueOf(!strays) : quotedSoFar;
        }

        /** Returns whether nothing that follows could make this a sound row of the header's width. */
        boolean cannotFit() {
            return malformed || cells > columns.size();
        }

        boolean fitsHeader() {
            return cells == columns.size();
        }
    }
}
