package org.substringcomplexity.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.formats.error.BrokenRecord;
import org.substringcomplexity.formats.records.TextSelector;

/**
 * A table's header: the first row that names the text's column, in any letter case. Where the text may be in other
 * columns, the first row of names will do. The header also shows the delimiter.
 *
 * @param above the lines of a title
 * @param guessed whether it is only a row of names
 */
record TableHeader(Line line, TableSyntax syntax, List<Line> above, boolean guessed) {
    private static final int ROWS_ABOVE_HEADER = 20;
    private static final Pattern NAME = Pattern.compile(
            "(\\d{0,4}+[\\p{L}_][\\p{L}\\p{N}_.:/()#@%-]{0,63}+( [\\p{L}\\p{N}_:/()#%-]{1,30}+){0,2}+)?");

    /** @param first the first line that is not blank */
    static TableHeader find(Line first, Lines lines, String delimiters, boolean quotes, TextSelector selector)
            throws IOException {
        TableSyntax widest = null;
        TableHeader guess = null;
        List<Line> above = new ArrayList<>();
        // The lines below a guess, blank ones too, which may be in its cells.
        List<Line> below = new ArrayList<>();
        for (Line line = first;
                line != null && !line.oversize() && above.size() <= ROWS_ABOVE_HEADER;
                line = next(lines, guess, below)) {
            for (char delimiter : delimiters.toCharArray()) {
                TableSyntax syntax = tryHeader(line, delimiter, quotes);
                if (syntax != null && isWider(syntax, guess) && names(syntax.columns(), selector)) {
                    requireTitle(above, line, syntax, selector);
                    above.removeIf(Line::isBlank);
                    return new TableHeader(line, syntax, above, false);
                }
                if (guess == null && isRowOfNames(syntax, selector, lines)) {
                    guess = new TableHeader(line, syntax, List.copyOf(above), true);
                }
                widest = wider(widest, syntax);
            }
            above.add(line);
        }
        if (guess == null) {
            throw missing(widest, selector);
        }
        requireTitle(guess.above, guess.line, guess.syntax, selector);
        lines.unread(below);
        return guess;
    }

    private static @Nullable Line next(Lines lines, @Nullable TableHeader guess, List<Line> below) throws IOException {
        Line line = guess == null ? lines.nextFilled() : lines.nextOfRecord();
        if (guess != null && line != null) {
            below.add(line);
        }
        return line;
    }

    /** A row of names is only a title if a wider header follows, and a line of prose in a cell is no such header. */
    private static boolean isWider(TableSyntax syntax, @Nullable TableHeader guess) {
        return guess == null || syntax.columns().size() > guess.syntax.columns().size() && areNames(syntax.columns());
    }

    /** Any words are a name above a number, as they cannot be a value of that column. */
    private static boolean isRowOfNames(@Nullable TableSyntax syntax, TextSelector selector, Lines lines)
            throws IOException {
        if (syntax == null || !selector.mayRead(syntax.columns())) {
            return false;
        }
        List<String> names = syntax.columns();
        Line next = areNames(names) ? null : lines.nextOfRecord();
        lines.unread(Stream.ofNullable(next).toList());
        List<String> below =
                next == null ? List.of() : syntax.new Scan().split(new String(next.bytes(), 0, next.length(), UTF_8));
        return IntStream.range(0, names.size())
                .allMatch(i -> NAME.matcher(names.get(i)).matches()
                        || below.size() == names.size()
                                && below.get(i).matches(" *-?[0-9.]+ *")
                                && names.get(i).matches("\\p{L}.*"));
    }

    private static boolean areNames(List<String> cells) {
        return cells.stream().allMatch(NAME.asMatchPredicate());
    }

    private static IOException missing(@Nullable TableSyntax widest, TextSelector selector) {
        return new IOException("has no header that names the text's column: "
                + (widest == null
                        ? selector.missingAmong(List.of())
                        : selector.missingAmong(widest.columns())
                                + "; name it with --field, or if the table has no header, "
                                + headerAdvice(widest.columns(), widest.delimiter(), selector)));
    }

    /** The first reading that has several cells is kept. */
    private static @Nullable TableSyntax wider(@Nullable TableSyntax known, @Nullable TableSyntax next) {
        boolean wider = known == null
                || known.columns().size() == 1 && next != null && next.columns().size() > 1;
        return wider ? next : known;
    }

    /** Returns a command that puts a header above a row, and takes the row's longest cell for the text. */
    private static String headerAdvice(List<String> cells, char delimiter, TextSelector selector) {
        int longest = cells.indexOf(Collections.max(cells, Comparator.comparingInt(String::length)));
        List<String> names = IntStream.range(0, cells.size())
                .mapToObj(i -> i == longest ? selector.paths().get(0) : "c" + (i + 1))
                .toList();
        return "put a row with the columns' names first, as in: { printf '"
                + String.join(delimiter == '\t' ? "\\t" : String.valueOf(delimiter), names) + "\\n'; cat FILE; } > "
                + newFile(delimiter);
    }

    private static String newFile(char delimiter) {
        return delimiter == '\t' ? "NEW.tsv" : "NEW.csv";
    }

    private static @Nullable TableSyntax tryHeader(Line line, char delimiter, boolean quotes) {
        try {
            return TableSyntax.ofHeader(line.text(), delimiter, quotes);
        } catch (BrokenRecord notARow) {
            return delimiter == '\t' && quotes ? tryHeader(line, delimiter, false) : null;
        }
    }

    private static boolean names(List<String> columns, TextSelector selector) throws IOException {
        boolean any = false;
        for (String path : selector.paths()) {
            long count = columns.stream().filter(path::equalsIgnoreCase).count();
            // A path may go on into a cell's JSON.
            any |= count == 0 && columns.stream().anyMatch(name -> path.startsWith(name + "."));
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
            List<String> cells = syntax.new Scan().split(new String(line.bytes(), UTF_8));
            boolean data = width == 1
                    ? above.get(above.size() - 1).number() + 1 == header.number()
                    : cells.size() >= width
                            && cells.stream().filter(cell -> !cell.isBlank()).count() > 1;
            if (data) {
                throw new IOException("has no header: line " + header.number() + " names the text's column, but line "
                        + line.number() + " above it looks like data; if line " + header.number()
                        + " is the header, remove what is above it with `tail -n +" + header.number()
                        + " FILE > " + newFile(syntax.delimiter()) + "`; if not, "
                        + headerAdvice(cells, syntax.delimiter(), selector));
            }
        }
    }
}
