package org.substringcomplexity.benchmark;

import java.util.Locale;

/** Prints Markdown tables. */
final class Table {
    private Table() {}

    static void start(String title, String... columns) {
        System.out.printf(
                "%n%s%n%n| %s |%n|---|%s%n", title, String.join(" | ", columns), "---:|".repeat(columns.length - 1));
    }

    static void row(String format, Object... cells) {
        System.out.println("| " + String.format(Locale.ROOT, format, cells) + " |");
    }
}
