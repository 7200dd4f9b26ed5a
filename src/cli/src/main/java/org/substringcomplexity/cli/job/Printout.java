package org.substringcomplexity.cli.job;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.substringcomplexity.MemoryAccount;
import org.substringcomplexity.OnlineDelta;
import org.substringcomplexity.Options;
import org.substringcomplexity.cli.console.JsonLines;
import org.substringcomplexity.internal.Meter;
import org.substringcomplexity.internal.Sequence;
import org.substringcomplexity.internal.StoredValue;

/** One of the command's three kinds of output, for one input. */
interface Printout {
    /** Hears that more symbols may have arrived. */
    default void update(Sequence sequence) {}

    /** Returns the last step, which writes what is left. The slow work is done before it. */
    Runnable finish(Sequence sequence);

    /** Adds the mark that keeps truncation from being silent. */
    private static Map<String, Object> marked(Map<String, Object> line, boolean truncated) {
        if (truncated) {
            line.put("truncated", true);
        }
        return line;
    }

    /** One line with the stored values. Percentages need the final length, so the symbols stay in the sequence. */
    record Summary(String file, Options options, int threads, JsonLines output) implements Printout {

        @Override
        public Runnable finish(Sequence sequence) {
            Map<String, Object> line = new LinkedHashMap<>(Map.of("file", file));
            line.putAll(StoredValue.toObject(
                    StoredValue.listFor(options), Meter.measure(sequence, sequence.loopIfAsked(), threads)));
            return () -> output.write(line);
        }
    }

    /** A line after every so many symbols, and one at the end. */
    final class Running implements Printout {
        private final OnlineDelta online;
        private final int every;
        private final JsonLines output;

        /** What {@code --properties} asks for. */
        private final List<StoredValue> further;

        Running(Options options, boolean propertiesGiven, int every, JsonLines output) {
            further = propertiesGiven ? StoredValue.listFor(options) : List.of();
            online = OnlineDelta.using(options.algorithm(), MemoryAccount.UNLIMITED);
            this.every = every;
            this.output = output;
        }

        @Override
        public void update(Sequence sequence) {
            sequence.drainTo(symbol -> {
                online.append(symbol);
                if (online.length() % every == 0) {
                    write(false);
                }
            });
        }

        @Override
        public Runnable finish(Sequence sequence) {
            return () -> {
                if (online.length() == 0 || online.length() % every != 0 || sequence.truncated()) {
                    write(sequence.truncated());
                }
            };
        }

        private void write(boolean truncated) {
            Map<String, Object> line = new LinkedHashMap<>();
            line.put("length", online.length());
            line.put("delta", online.delta());
            line.put("k", online.k());
            if (!further.isEmpty()) {
                line.putAll(StoredValue.toObject(further, Meter.snapshot(online)));
            }
            output.write(marked(line, truncated));
        }
    }

    /** A line with c[k] for each k up to a limit. */
    final class Curve implements Printout {
        private final String file;
        private final OnlineDelta online;
        private final JsonLines output;

        /** Entry r counts the symbols that ended a repeat of length r, and so a new substring of each longer one. */
        private int[] repeats = new int[1];

        private final int maxK;

        Curve(String file, Options options, int maxK, JsonLines output) {
            this.file = file;
            this.output = output;
            online = OnlineDelta.using(options.algorithm(), MemoryAccount.UNLIMITED);
            this.maxK = maxK;
        }

        @Override
        public void update(Sequence sequence) {
            sequence.drainTo(symbol -> {
                online.append(symbol);
                // A repeat grows by at most one symbol at a time.
                if (online.repeatLength() == repeats.length && repeats.length < maxK) {
                    repeats = Arrays.copyOf(repeats, Math.min(2 * repeats.length, maxK));
                }
                if (online.repeatLength() < repeats.length) {
                    repeats[online.repeatLength()]++;
                }
            });
        }

        @Override
        public Runnable finish(Sequence sequence) {
            return () -> {
                int count = 1;
                for (int k = 1; k <= Math.min(maxK, online.length()); k++) {
                    count += (k <= repeats.length ? repeats[k - 1] : 0) - 1;
                    Map<String, Object> line = new LinkedHashMap<>(Map.of("file", file));
                    line.put("k", k);
                    line.put("count", count);
                    output.write(marked(line, sequence.truncated()));
                }
            };
        }
    }
}
