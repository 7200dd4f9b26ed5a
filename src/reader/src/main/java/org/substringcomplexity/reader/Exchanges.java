package org.substringcomplexity.reader;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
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

    public boolean isStuck() {
        return copies >= STUCK;
    }

    /** Returns a score that is above 1 for a stuck chat. */
    public double score() {
        return copies / (STUCK - 1.0);
    }

    /** @param isChat whether the list is known to be one. If not, turns without any reply are taken for samples. */
    public static Exchanges ofChat(List<?> turns, boolean isChat) {
        List<Integer> starts = turns.size() < STUCK ? List.of() : starts(turns, isChat);
        if (starts.size() <= STUCK) {
            return NONE;
        }
        IntFunction<List<?>> exchange = i -> turns.subList(starts.get(i), starts.get(i + 1));
        Exchanges most = most(starts.size() - 1, (i, j) -> same(exchange.apply(i), exchange.apply(j), Level.FRAME, 0));
        return new Exchanges(most.copies, starts.get(most.from), starts.get(most.to));
    }

    /** Returns where each exchange starts, and then the end. Reasoning and calls may be items of their own. */
    private static List<Integer> starts(List<?> turns, boolean isChat) {
        List<Integer> starts = new ArrayList<>();
        boolean replied = isChat;
        boolean open = false;
        boolean spoken = false;
        for (int i = 0; i < turns.size(); i++) {
            Map<?, ?> turn = turns.get(i) instanceof Map<?, ?> item ? Speaker.showing(item) : Map.of();
            boolean own = Speaker.ASSISTANT.equals(Speaker.of(turn));
            boolean speaks = own && Speaker.partOf(turn) == null;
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

    /** How a value is compared. */
    private enum Level {
        /** A turn, a call or a result itself, whose ids and times differ between copies. */
        FRAME,
        /** What one of those holds. It is compared whole, but for the frames in it. */
        BODY,
        ARGUMENTS;

        Level below(Name key) {
            if (this == ARGUMENTS || key.is(TurnWords.ARGUMENTS)) {
                return ARGUMENTS;
            }
            boolean holds = key.is(TurnWords.HOLDER) || key.spelling().equals("parts");
            return key.part() != null || key.isToolResult() || this == FRAME && holds ? FRAME : BODY;
        }

        boolean leavesAside(Object key) {
            return this == FRAME && Name.of(key).is(TurnWords.INCIDENTAL);
        }
    }

    private static boolean same(@Nullable Object a, @Nullable Object b, Level level, int depth) {
        FieldPath.ANYWHERE.checkDepth(depth);
        if (a instanceof Map<?, ?> first && b instanceof Map<?, ?> second) {
            return agree(first, second, level, depth);
        }
        if (a instanceof List<?> first && b instanceof List<?> second) {
            boolean same = first.size() == second.size();
            for (int i = 0; same && i < first.size(); i++) {
                same = same(first.get(i), second.get(i), level, depth + 1);
            }
            return same;
        }
        return Objects.equals(a, b);
    }

    private static boolean agree(Map<?, ?> first, Map<?, ?> second, Level outer, int depth) {
        boolean showsFrame = outer == Level.BODY
                && (Speaker.of(first) != null || Name.of(first.get("type")).isToolResult());
        Level level = showsFrame ? Level.FRAME : outer;
        return first.keySet().stream()
                        .allMatch(key -> level.leavesAside(key)
                                || same(first.get(key), second.get(key), level.below(Name.of(key)), depth + 1))
                && second.keySet().stream()
                        .allMatch(key -> first.containsKey(key) || second.get(key) == null || level.leavesAside(key));
    }

    public static Exchanges most(int count, BiPredicate<Integer, Integer> same) {
        Exchanges most = NONE;
        for (int cycle = 1; cycle <= LONGEST_CYCLE; cycle++) {
            int run = 0;
            for (int i = cycle; i < count; i++) {
                run = same.test(i, i - cycle) ? run + 1 : 0;
                most = run > 0 && run / cycle + 1 > most.copies
                        ? new Exchanges(run / cycle + 1, i + 1 - run, i + 1)
                        : most;
            }
        }
        return most;
    }
}
