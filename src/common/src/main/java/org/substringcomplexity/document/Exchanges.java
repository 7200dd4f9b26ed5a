package org.substringcomplexity.document;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The most copies of one exchange, or of a short cycle of them, that stand in a row in a chat. An exchange is a turn
 * of the assistant and the replies that follow it.
 *
 * @param from the index in the chat of the second copy's first turn
 * @param to the index after the last copy's last turn
 */
public record Exchanges(int copies, int from, int to) {
    public static final Exchanges NONE = new Exchanges(0, 0, 0);

    private static final int STUCK = 5;
    private static final int LONGEST_CYCLE = 4;

    /** What differs between two exchanges that are the same. In a call's arguments, nothing is left aside. */
    private static final Set<String> INCIDENTAL = Set.of(
            "id",
            "ids",
            "uuid",
            "index",
            "step",
            "time",
            "timestamp",
            "created",
            "duration",
            "latency",
            "signature",
            "encrypted",
            "usage",
            "metadata");

    private static final FieldPath ANYWHERE = new FieldPath("*");

    public boolean isStuck() {
        return copies >= STUCK;
    }

    /** Returns a score that is above 1 for a stuck chat. */
    public double score() {
        return copies / (STUCK - 1.0);
    }

    /** @param isChat whether the list is known to be one. If not, turns without any reply are taken for samples. */
    public static Exchanges ofChat(List<?> turns, boolean isChat) {
        List<Integer> starts = starts(turns, isChat);
        if (starts.size() <= STUCK) {
            return NONE;
        }
        List<List<Object>> exchanges = new ArrayList<>();
        for (int i = 0; i + 1 < starts.size(); i++) {
            List<Object> leaves = new ArrayList<>();
            for (Object turn : turns.subList(starts.get(i), starts.get(i + 1))) {
                addLeaves(turn, false, leaves, 0);
            }
            exchanges.add(leaves);
        }
        Exchanges most = most(exchanges, LONGEST_CYCLE);
        return new Exchanges(most.copies, starts.get(most.from), starts.get(most.to));
    }

    /** Takes each of a transcript's segments that has a text for an exchange. */
    public static Exchanges ofSegments(List<?> segments) {
        List<Object> texts = new ArrayList<>();
        for (Object segment : segments) {
            boolean spoken =
                    segment instanceof Map<?, ?> object && object.get("text") instanceof String text && !text.isBlank();
            texts.add(spoken ? ((Map<?, ?>) segment).get("text").toString().strip() : new Object());
        }
        return most(texts, 1);
    }

    /** Returns where each exchange starts, and then the end. Reasoning and calls may be items of their own. */
    private static List<Integer> starts(List<?> turns, boolean isChat) {
        List<Integer> starts = new ArrayList<>();
        boolean replied = isChat;
        boolean open = false;
        boolean spoken = false;
        for (int i = 0; turns.size() >= STUCK && i < turns.size(); i++) {
            Map<?, ?> turn = turns.get(i) instanceof Map<?, ?> item ? Speaker.showing(item) : Map.of();
            boolean own = Speaker.ASSISTANT.equals(Speaker.of(turn));
            boolean speaks = own
                    && Name.of(Speaker.named(turn) == null ? turn.get("type") : Speaker.named(turn))
                                    .part()
                            == null;
            if (own && (!open || spoken && speaks)) {
                starts.add(i);
                spoken = false;
            }
            replied |= !own && !turn.isEmpty();
            spoken |= speaks;
            open = own;
        }
        starts.add(turns.size());
        return replied ? starts : List.of();
    }

    private static void addLeaves(@Nullable Object node, boolean inArguments, List<Object> leaves, int depth) {
        ANYWHERE.checkDepth(depth);
        if (node instanceof Map<?, ?> object) {
            List<Object> keys = new ArrayList<>(object.keySet());
            keys.sort(Comparator.comparing(String::valueOf));
            for (Object key : keys) {
                if (inArguments || !Name.of(key).hasAny(INCIDENTAL)) {
                    leaves.add(key);
                    addLeaves(object.get(key), inArguments || ChatTurns.ARGUMENT_KEYS.contains(key), leaves, depth + 1);
                }
            }
        } else if (node instanceof List<?> array) {
            array.forEach(element -> addLeaves(element, inArguments, leaves, depth + 1));
        } else if (node != null) {
            leaves.add(node);
        }
    }

    private static Exchanges most(List<?> items, int longestCycle) {
        Exchanges most = NONE;
        for (int cycle = 1; cycle <= longestCycle; cycle++) {
            int run = 0;
            for (int i = cycle; i < items.size(); i++) {
                run = items.get(i).equals(items.get(i - cycle)) ? run + 1 : 0;
                most = run > 0 && run / cycle + 1 > most.copies
                        ? new Exchanges(run / cycle + 1, i + 1 - run, i + 1)
                        : most;
            }
        }
        return most;
    }
}
