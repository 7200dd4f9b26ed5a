package org.substringcomplexity.document;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the texts of a chat in the layouts of OpenAI, Anthropic, Gemini, ShareGPT and LLaMA-Factory. Single use.
 *
 * <p>A server's documents do not keep the order of an object's keys, so nothing here depends on it. A turn gives its
 * reasoning, its list of parts and its calls, as a model writes them, and arguments come in order of name.
 */
final class ChatTurns {
    private static final String ANY = "any";
    private static final String ASSISTANT = "assistant";
    private static final String CALL = "function_call";
    private static final Map<String, String> OTHER_NAMES =
            Map.of("gpt", ASSISTANT, "model", ASSISTANT, "human", "user");
    private static final List<String> REASONING_KEYS = List.of("reasoning_content", "reasoning", "thinking");

    private final Chat chat;
    private final FieldPath path;
    private final String subject;
    private final List<FieldPath.Place> texts = new ArrayList<>();
    private boolean parsed;

    /** @param subject names the field in errors */
    ChatTurns(Chat chat, FieldPath path, String subject) {
        this.chat = chat;
        this.path = path;
        this.subject = subject;
    }

    /** Returns the places of the texts, in order. */
    List<FieldPath.Place> textsIn(List<FieldPath.Place> chats) {
        for (FieldPath.Place place : chats) {
            for (Object turn : elements(unpacked(place.get()))) {
                if (turn != null) {
                    addTurn(turn);
                }
            }
        }
        return texts;
    }

    /** Returns whether some places lie in JSON that was parsed from a string, and so not in the document. */
    boolean hasParsed() {
        return parsed;
    }

    private @Nullable Object unpacked(@Nullable Object value) {
        Object tree = value instanceof String text ? chat.json().apply(text) : null;
        parsed |= tree != null;
        return tree == null ? value : tree;
    }

    private static Collection<?> elements(@Nullable Object value) {
        return value instanceof List<?> list ? list : Collections.singleton(value);
    }

    private static String firstKey(Map<?, ?> object, String... keys) {
        for (String key : keys) {
            if (object.get(key) != null) {
                return key;
            }
        }
        return keys[0];
    }

    private boolean takes(Chat.Part part) {
        return chat.parts().contains(part);
    }

    private boolean answersTo(@Nullable Object speaker) {
        return chat.role().equals(ANY)
                || speaker instanceof String name
                        && (chat.role().equalsIgnoreCase(name)
                                || chat.role().equalsIgnoreCase(OTHER_NAMES.get(name.toLowerCase(Locale.ROOT))));
    }

    private void addTurn(Object element) {
        if (!(element instanceof Map<?, ?> turn)) {
            throw new IllegalArgumentException(subject
                    + " is not a list of chat turns; each must be an object such as {role, content} or {from, value}");
        }
        Object speaker = turn.get(firstKey(turn, "role", "from"));
        // ShareGPT and OpenAI's Responses give the assistant's call a turn of its own.
        boolean isCall = CALL.equals(speaker == null ? turn.get("type") : speaker);
        if (isCall && takes(Chat.Part.TOOL_CALLS) && (answersTo(ASSISTANT) || answersTo(speaker))) {
            addCallIn(turn);
        } else if (answersTo(speaker)) {
            addReasoning(turn);
            addContent(turn);
            addCalls(turn, "tool_calls");
            addCalls(turn, CALL);
        }
    }

    /** Some servers send one reasoning under two keys. */
    private void addReasoning(Map<?, ?> turn) {
        Object last = null;
        for (String key : takes(Chat.Part.REASONING) ? REASONING_KEYS : List.<String>of()) {
            if (turn.get(key) instanceof String text && !text.equals(last)) {
                texts.add(new FieldPath.Place(turn, key));
                last = text;
            }
        }
    }

    private void addContent(Map<?, ?> turn) {
        String key = firstKey(turn, "content", "value", "parts");
        if (turn.get(key) instanceof List<?> parts) {
            for (int i = 0; i < parts.size(); i++) {
                addPart(new FieldPath.Place(parts, i), key.equals("parts"));
            }
        } else {
            addPart(new FieldPath.Place(turn, key), false);
        }
    }

    /** A part without text, such as an image, is skipped. */
    private void addPart(FieldPath.Place place, boolean ofGemini) {
        if (!(place.get() instanceof Map<?, ?> part)) {
            addIf(takes(Chat.Part.CONTENT), place);
            return;
        }
        String type = Boolean.TRUE.equals(part.get("thought")) ? "thinking" : String.valueOf(part.get("type"));
        switch (type) {
            case "thinking", "reasoning" -> {
                // Outside Gemini's parts, whatever stands under [text] is content as well.
                String key = firstKey(part, "text", "thinking", "reasoning", "value");
                boolean isContent = key.equals("text") && !ofGemini;
                addIf(
                        takes(Chat.Part.REASONING) || isContent && takes(Chat.Part.CONTENT),
                        new FieldPath.Place(part, key));
            }
            case "tool_call", "tool_use", "server_tool_use", "mcp_tool_use" -> addCallIn(part);
            default ->
                addIf(
                        takes(Chat.Part.CONTENT),
                        new FieldPath.Place(part, type.equals("text") ? firstKey(part, "text", "value") : "text"));
        }
        addCalls(part, firstKey(part, "functionCall", CALL));
    }

    private void addIf(boolean wanted, FieldPath.Place place) {
        if (wanted && place.get() != null) {
            texts.add(place);
        }
    }

    /** Takes a turn or a part that is a call, or whose text is a call's JSON. */
    private void addCallIn(Map<?, ?> holder) {
        String key = firstKey(holder, "value", "content");
        if (holder.get(key) == null) {
            addCalls(List.of(holder), 0);
        } else {
            addCalls(holder, key);
        }
    }

    /** Adds the arguments of the calls at a place, which may hold one, a list, or their JSON. */
    private void addCalls(Object container, Object key) {
        FieldPath.Place place = new FieldPath.Place(container, key);
        if (!takes(Chat.Part.TOOL_CALLS) || place.get() == null) {
            return;
        }
        for (Object element : elements(unpacked(place.get()))) {
            if (element instanceof Map<?, ?> outer) {
                Map<?, ?> call = outer.get("function") instanceof Map<?, ?> inner ? inner : outer;
                FieldPath.Place arguments = new FieldPath.Place(call, firstKey(call, "arguments", "args", "input"));
                Object tree = unpacked(arguments.get());
                addStrings(tree == arguments.get() ? arguments : new FieldPath.Place(List.of(tree), 0), 0);
            } else if (element == place.get()) {
                addStrings(place, 0);
            }
        }
    }

    private void addStrings(FieldPath.Place place, int depth) {
        path.checkDepth(depth);
        if (place.get() instanceof Map<?, ?> object) {
            object.keySet().stream()
                    .sorted(Comparator.comparing(String::valueOf))
                    .forEach(key -> addStrings(new FieldPath.Place(object, key), depth + 1));
        } else if (place.get() instanceof List<?> array) {
            for (int i = 0; i < array.size(); i++) {
                addStrings(new FieldPath.Place(array, i), depth + 1);
            }
        } else {
            addIf(place.get() instanceof String, place);
        }
    }
}
