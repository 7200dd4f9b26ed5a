package org.substringcomplexity.formats.page;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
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
                    """, title, new String(style.readAllBytes(), StandardCharsets.UTF_8), introduction);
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

    /** @param columns their names, with commas between */
    public static String table(String columns, List<String> rows) {
        return rows.isEmpty()
                ? "<p>None.</p>"
                : "<table><tr><th>" + columns.replace(",", "<th>") + String.join("", rows) + "</table>";
    }

    /** Returns a row of a name, which may be a user's, and of cells in a format with bars between. */
    public static String row(String name, String cells, Object... values) {
        return "<tr><td><bdi>" + text(name) + "</bdi><td>" + format(cells.replace("|", "<td>"), values);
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
        return (all.isEmpty() ? "<p>None.</p>" : String.join("", all.subList(0, open)))
                + (all.size() == open
                        ? ""
                        : format(
                                "<details><summary>%,d more</summary>%s</details>",
                                all.size() - open, String.join("", all.subList(open, all.size()))));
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

    public static String format(String format, Object... arguments) {
        return String.format(Locale.ROOT, format, arguments);
    }
}
