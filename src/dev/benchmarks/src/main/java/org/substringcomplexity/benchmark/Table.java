package org.substringcomplexity.benchmark;

import static org.substringcomplexity.terminal.Terminal.format;

import java.util.List;

/** Prints Markdown tables. Columns and cells have bars between them. */
final class Table {
    private Table() {}

    static void start(String title, String columns) {
        System.out.printf("%n%s%n%n| %s |%n|---|%s%n", title, columns, "---:|".repeat(columns.split("\\|").length - 1));
    }

    static void row(String cells, Object... values) {
        System.out.println("| " + format(cells, values) + " |");
    }

    static <T> void row(String name, List<T> inputs, Cell<T> cell) throws Exception {
        StringBuilder cells = new StringBuilder(name);
        for (T input : inputs) {
            cells.append(" | ").append(cell.of(input));
        }
        row("%s", cells);
    }

    interface Cell<T> {
        Object of(T input) throws Exception;
    }
}
