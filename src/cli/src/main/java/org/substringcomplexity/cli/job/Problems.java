package org.substringcomplexity.cli.job;

import static org.substringcomplexity.terminal.Terminal.format;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.substringcomplexity.cli.console.Console;

/** Reports failed records, and what else the user should know of some, without flooding the terminal. Thread-safe. */
final class Problems {
    private static final int SHOWN_OF_A_KIND = 10;

    /** Messages that start alike, numbers aside, are of one kind. */
    private static final int LETTERS_OF_A_KIND = 20;

    private final Console console;
    private final Map<String, Long> failures = new HashMap<>();
    private final Map<String, Long> remarks = new TreeMap<>();

    private final Set<String> told = new HashSet<>();

    Problems(Console console) {
        this.console = console;
    }

    synchronized void fail(String place, String problem) {
        String letters = problem.replaceAll("[0-9]+", "N");
        if (failures.merge(letters.substring(0, Math.min(letters.length(), LETTERS_OF_A_KIND)), 1L, Long::sum)
                <= SHOWN_OF_A_KIND) {
            console.complain(place + ": " + problem);
        }
    }

    /** Says of the first input what may hold of many. */
    synchronized void tellOnce(String input, String note) {
        if (told.add(note)) {
            console.tell(input + ": " + note);
        }
    }

    /** @param remark goes on from "N records" */
    synchronized void remark(String remark) {
        remarks.merge(remark, 1L, Long::sum);
    }

    synchronized void sumUp() {
        failures.forEach((kind, count) -> {
            if (count > SHOWN_OF_A_KIND) {
                console.tell(format("%,d more records failed with \"%s…\"", count - SHOWN_OF_A_KIND, kind));
            }
        });
        remarks.forEach((remark, count) -> console.tell(format("%,d records %s", count, remark)));
    }
}
