package org.substringcomplexity.reader;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.MemoryAccount;

/** The values that a path leads to in one document, as text: in order, flattened, and without nulls. */
public final class FieldValues {
    /** The bytes of a chat's entry in {@link #chats}, and of a turn's indexes there and in {@link Exchanges}. */
    private static final int CHAT = 160;

    private static final int TURN = 48;

    /** The bytes of a copied value without its text, and half those of a copied array. */
    private static final int COPY = 84;

    private final MemoryAccount account;
    private final String subject;
    private final FieldPath path;

    /** Without a chat one may hold an array, so that a long one costs no span for each element. */
    private final List<Span> spans;

    private final boolean several;
    private final boolean dottedChild;
    private final boolean parsed;
    private final boolean present;

    /** The chats whose assistant is read, each with the index of the first value of each turn, and then the end. */
    private final List<Map.Entry<List<?>, int[]>> chats = new ArrayList<>(0);

    /** How many times {@link #COPY} it takes to copy what the last {@link #forEach} met. */
    private long copies;

    private boolean found;
    private boolean allStrings = true;

    /**
     * @param chat if not null, the field is a list of chat turns, and the values are these texts of it
     * @param subject names the field in errors, such as {@code field [message]}
     */
    public FieldValues(Object root, FieldPath path, @Nullable Chat chat, EmbeddedJson json, String subject) {
        account = json.account;
        this.subject = subject;
        this.path = path;
        FieldPath.Matches matches = path.findIn(root, json);
        spans = chat == null ? matches.spans : textsIn(matches.spans, chat, json);
        parsed = json.any();
        present = !matches.spans.isEmpty();
        several = matches.throughArray || chat != null || spans.size() > 1;
        dottedChild = matches.dottedChild;
    }

    private List<Span> textsIn(List<Span> holders, Chat chat, EmbeddedJson json) {
        ChatTurns walk = new ChatTurns(chat, path, json, other -> {});
        List<Span> texts = new ArrayList<>();
        for (Span holder : holders) {
            Place place = opened(holder.place(), json);
            List<?> turns = place.get() instanceof List<?> list ? list : Collections.singletonList(place.get());
            account.adjust(CHAT + (long) TURN * turns.size());
            int[] starts = new int[turns.size() + 1];
            for (int i = 0; i < turns.size(); i++) {
                starts[i] = texts.size();
                Place turn = turns == place.get() ? opened(place.child(i, turns.get(i)), json) : place;
                if (turn.get() instanceof Map) {
                    texts.addAll(walk.spansOf(turn, 0));
                } else if (turn.get() != null) {
                    throw new WrongShape(
                            subject + " is not a list of chat turns; each must be an object"
                                    + " such as {role, content} or {from, value}",
                            true);
                }
            }
            starts[turns.size()] = texts.size();
            if (Speaker.includesAssistant(chat.role())) {
                chats.add(Map.entry(EmbeddedJson.withTrees(turns, json::known), starts));
            }
        }
        return texts;
    }

    private static Place opened(Place place, EmbeddedJson json) {
        return place.parsed(place.get() instanceof String text ? json.parseStart(text) : null);
    }

    /** Returns the most copies in a row of the assistant's exchanges, with the indexes of values for those of turns. */
    Exchanges exchanges() {
        Exchanges most = Exchanges.NONE;
        for (Map.Entry<List<?>, int[]> chat : chats) {
            // Turns that stand one object further in, without a reply, are a response's choices.
            boolean isChat =
                    chat.getKey().stream().anyMatch(item -> item instanceof Map<?, ?> turn && Speaker.of(turn) != null);
            Exchanges own = Exchanges.ofChat(chat.getKey(), isChat);
            if (own.copies() > most.copies()) {
                most = new Exchanges(own.copies(), chat.getValue()[own.from()], chat.getValue()[own.to()]);
            }
        }
        return most;
    }

    /** Returns whether the path leads anywhere, even to a chat without such texts. */
    public boolean isPresent() {
        return present;
    }

    /** Hands over the values, and returns whether there was any. It throws at a value that is not text-like. */
    public boolean forEach(Consumer<String> consumer) {
        return forEachSpan(span -> consumer.accept(span.text()));
    }

    public boolean forEachSpan(Consumer<Span> consumer) {
        copies = 0;
        spans.forEach(span -> collect(span, 0, consumer));
        if (!found && dottedChild) {
            throw wrongType("object");
        }
        return found;
    }

    /** Charges for {@link #copyAfter} or {@link #trim}, ahead of them so that no refusal leaves a text half cut. */
    public void chargeForCut(Cut cut) {
        // A value that is cut is copied to a builder, which may have to widen, and from there to a string.
        forEach(value -> account.adjust(cut.isEmpty() ? 0 : 2L * Character.BYTES * value.length()));
        account.adjust(COPY * copies);
    }

    /** Returns what a cut leaves: a string for a field that holds one value and no array, and otherwise a list. */
    public Object copyAfter(Cut cut) {
        List<String> left = new ArrayList<>();
        forEachSpan(span -> {
            String rest = cut.apply(span);
            if (rest != null) {
                left.add(rest);
            }
        });
        boolean single = !several && !(spans.get(0).place().get() instanceof Collection);
        return !single ? left : left.isEmpty() ? "" : left.get(0);
    }

    /** Refuses a field that cannot be cut where it lies. Call it after {@link #forEach}. */
    public void requireStrings() {
        if (!allStrings || parsed) {
            throw new WrongShape(
                    subject + " holds " + (parsed ? "JSON in a string" : "a number or a boolean")
                            + ", so it cannot be trimmed in place; name another [trimmed_field]",
                    false);
        }
    }

    /** Cuts the values where they lie. One that is covered whole leaves its array, or else becomes empty. */
    public void trim(Cut cut) {
        spans.forEach(span -> span.place().set(Objects.requireNonNullElse(trimmed(span, cut), "")));
    }

    private static @Nullable Object trimmed(Span span, Cut cut) {
        if (!(span.place().get() instanceof Collection<?> array)) {
            return cut.apply(span);
        }
        List<@Nullable Object> left = new ArrayList<>();
        int index = 0;
        for (Object element : array) {
            Object rest =
                    element == null ? null : trimmed(Span.read(span.place().child(index++, element), span.part()), cut);
            if (rest != null || element == null) {
                left.add(rest);
            }
        }
        return left;
    }

    private void collect(Span span, int depth, Consumer<Span> consumer) {
        path.checkDepth(depth);
        Object value = span.place().get();
        copies += value instanceof Collection ? 2 : 1;
        if (value instanceof CharSequence || value instanceof Number || value instanceof Boolean) {
            found = true;
            allStrings &= value instanceof CharSequence;
            consumer.accept(span);
        } else if (value instanceof Collection<?> array) {
            int index = 0;
            for (Object element : array) {
                collect(Span.read(span.place().child(index++, element), span.part()), depth + 1, consumer);
            }
        } else if (value != null) {
            throw wrongType(value instanceof Map ? "object" : value.getClass().getSimpleName());
        }
    }

    private WrongShape wrongType(String type) {
        return new WrongShape(
                subject + " of type [" + type
                        + "] cannot be measured; it must hold text, a number, a boolean or an array of them",
                false);
    }
}
