package org.substringcomplexity.formats.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.substringcomplexity.terminal.Terminal.format;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.substringcomplexity.terminal.Terminal;

/** The parts of a page with no script and nothing to fetch. Users' text enters it only through {@link #text}. */
public final class Html {
    public static final String START =
            "<!DOCTYPE html>\n<html lang='en'>\n<meta name='generator' content='substring-complexity'>\n";

    private static final int SHOWN_OPEN = 6;

    private Html() {}

    public static String top(String title, String introduction) {
        try (InputStream style = Objects.requireNonNull(Html.class.getResourceAsStream("page.css"))) {
            return START + format("""
                    <meta charset='utf-8'>
                    <meta name='viewport' content='width=device-width, initial-scale=1'>
                    <meta http-equiv='Content-Security-Policy' content="default-src 'none'; style-src 'unsafe-inline'">
                    <title>%1$s</title>
                    <style>%2$s</style>
                    <h1>%1$s</h1>
                    <p>%3$s</p>
                    """, title, new String(style.readAllBytes(), UTF_8), introduction);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String grid(String... sections) {
        return "<div class='grid'>" + String.join("\n", sections) + "</div>\n";
    }

    public static String figure(String number, String caption) {
        return "<section><div class='figure'>" + number + "</div>" + caption + "</section>";
    }

    public static String section(String title, String note, String body) {
        return "<section><h2>" + title + "</h2><p class='note'>" + note + "</p>" + body + "</section>";
    }

    /**
     * @param columns their names, with commas between
     * @param cells the format of the cells after the first, with bars between
     * @param values gives a row's name, which may be a user's, and then the format's arguments
     */
    public static <T> String table(String columns, String cells, List<T> rows, Function<T, List<?>> values) {
        StringBuilder table = new StringBuilder("<table><tr><th>" + columns.replace(",", "<th>"));
        for (List<?> row : rows.stream().map(values).toList()) {
            table.append("<tr><td><bdi>" + text(row.get(0).toString()) + "</bdi><td>");
            table.append(format(
                    cells.replace("|", "<td>"), row.subList(1, row.size()).toArray()));
        }
        return rows.isEmpty() ? "<p>None.</p>" : table + "</table>";
    }

    /** Returns a text with its loop shaded, under a name and a note. */
    public static String article(String name, String note, Excerpt excerpt) {
        return format(
                "<article><p class='note'><bdi>%s</bdi>: %s</p>"
                        + "<p class='text' dir='auto'>%s<mark>%s</mark>%s</p></article>\n",
                text(name), text(note), text(excerpt.before()), text(excerpt.loop()), text(excerpt.after()));
    }

    /** Shows the first few, and folds the others away. */
    public static String articles(List<String> all) {
        int open = Math.min(SHOWN_OPEN, all.size());
        String shown = all.isEmpty() ? "<p>None.</p>" : String.join("", all.subList(0, open));
        String folded = String.join("", all.subList(open, all.size()));
        String details = format("<details><summary>%,d more</summary>%s</details>", all.size() - open, folded);
        return folded.isEmpty() ? shown : shown + details;
    }

    /** Escapes markup, and replaces controls other than line feeds and tabs, and unpaired surrogates. */
    public static String text(String raw) {
        return raw.codePoints()
                .mapToObj(c -> switch (c) {
                    case '<', '>', '&', '"', '\'', '\n', '\t' -> "&#" + c + ";";
                    default ->
                        Character.getType(c) == Character.SURROGATE ? "\uFFFD" : Terminal.inert(Character.toString(c));
                })
                .collect(Collectors.joining());
    }
}
