package org.substringcomplexity.cli.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.substringcomplexity.terminal.Terminal.format;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.substringcomplexity.cli.console.JsonLines;
import org.substringcomplexity.terminal.Terminal;

/** Writes a square distance matrix in the relaxed PHYLIP format, which is the strict one while names are short. */
final class Phylip {
    private Phylip() {}

    /** @param upper holds each distance above the diagonal */
    static void write(List<String> names, double[][] upper, JsonLines output) {
        output.write(Integer.toString(names.size()).getBytes(UTF_8));
        Set<String> taken = new HashSet<>();
        for (int row = 0; row < names.size(); row++) {
            // A blank would end the name, and the others mean something in the Newick trees that are built from it.
            String base = Terminal.inert(names.get(row)).replaceAll("(?U)[\\s()\\[\\]:;,']|^$", "_");
            String name = base;
            for (int copy = 2; !taken.add(name); copy++) {
                name = base + "_" + copy;
            }
            StringBuilder line = new StringBuilder(String.format("%-10s", name));
            for (int column = 0; column < names.size(); column++) {
                line.append(format(" %.8f", upper[Math.min(row, column)][Math.max(row, column)]));
            }
            output.write(line.toString().getBytes(UTF_8));
        }
    }
}
