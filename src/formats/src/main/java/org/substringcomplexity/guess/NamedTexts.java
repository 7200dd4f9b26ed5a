package org.substringcomplexity.guess;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.formats.error.BadUsage;
import org.substringcomplexity.memory.TooLarge;
import org.substringcomplexity.reader.Chat;
import org.substringcomplexity.reader.EmbeddedJson;
import org.substringcomplexity.reader.FieldPath;
import org.substringcomplexity.reader.FieldValues;
import org.substringcomplexity.reader.Name;
import org.substringcomplexity.reader.Place;
import org.substringcomplexity.reader.Span;
import org.substringcomplexity.reader.Speaker;
import org.substringcomplexity.reader.WrongShape;

/**
 * The texts that the user has named, as the processor's options of the same names do.
 *
 * @param role null unless the fields are lists of chat turns. With one, the fields may be left to the usual keys.
 * @param parts null if they were left to the default
 * @param forLoops whether the texts are only searched for loops. Then a chat may lack text, or be stuck.
 */
public record NamedTexts(
        List<String> fields,
        @Nullable String role,
        @Nullable Set<Chat.Part> parts,
        boolean forLoops) implements Selection {
    private static final Set<Chat.Part> OTHER_PARTS = Set.of(Chat.Part.REASONING, Chat.Part.TOOL_CALLS);

    public NamedTexts {
        for (String field : fields) {
            if (!FieldPath.isWellFormed(field)) {
                throw new BadUsage("[--field] must be a field's path, but got [" + field + "]");
            }
        }
        if (role != null && role.isBlank()) {
            throw new BadUsage("[--role] must name a role such as [assistant], or be [any]");
        }
    }

    public List<String> paths() {
        return fields.isEmpty() ? GuessWords.CHAT.entries() : fields;
    }

    /** Returns whether one of the {@link #paths} starts with a key, or with a path that has no numbers. */
    public boolean startsAt(String key) {
        return paths().stream()
                .anyMatch(path -> (path + ".").startsWith(key + ".") || (unnumbered(path) + ".").startsWith(key + "."));
    }

    public static String unnumbered(String path) {
        return path.indexOf('.') < 0 ? path : path.replaceAll("\\.-?[0-9]+\\b", "");
    }

    @Override
    public @Nullable FoundTexts find(Map<String, Object> record, EmbeddedJson json, Consumer<String> remarks) {
        FoundTexts texts = named(record, Objects.requireNonNullElse(parts, Set.of(Chat.Part.CONTENT)), json, remarks);
        if (role != null && parts == null && hasOtherParts(record, json)) {
            remarks.accept(
                    "had reasoning or tool calls, which were not read; add --parts content,reasoning,tool_calls");
        }
        return texts;
    }

    private boolean hasOtherParts(Map<String, Object> record, EmbeddedJson json) {
        try {
            return new NamedTexts(fields, role, OTHER_PARTS, false).named(record, OTHER_PARTS, json, remark -> {})
                    != null;
        } catch (WrongShape | TooLarge notText) {
            return true;
        }
    }

    /** Returns null if the record lacks what was asked for. */
    private @Nullable FoundTexts named(
            Map<String, Object> record, Set<Chat.Part> taken, EmbeddedJson json, Consumer<String> remarks) {
        Chat chat = role == null ? null : new Chat(role, taken);
        List<Span> values = new ArrayList<>();
        boolean found = false;
        for (String path : paths()) {
            FieldValues texts = new FieldValues(record, new FieldPath(path), chat, json, "field [" + path + "]");
            boolean has = texts.forEachSpan(values::add) || forLoops && chat != null && texts.isPresent();
            found |= has;
            if (has && fields.isEmpty()) {
                break;
            }
            if (!has && fields.size() > 1) {
                remarks.accept("had no text under [" + path + "]");
            }
        }
        if (found && values.isEmpty()) {
            remarks.accept("had a chat without text of the role [" + role + "]");
        }
        return !found ? null : forLoops ? withLists(record, values, json) : new FoundTexts(record, values, json, true);
    }

    /** Adds the chat that is read, unless it is read for another role, and the transcripts that go with the texts. */
    private FoundTexts withLists(Map<String, Object> record, List<Span> values, EmbeddedJson json) {
        boolean ofAssistant = role == null || Speaker.includesAssistant(role);
        boolean main = GuessWords.MAIN_TEXT.entries().stream().anyMatch(fields::contains);
        TurnWalk walk = new TurnWalk(Set.of(), json);
        record.forEach((key, value) -> {
            Name name = Name.of(key);
            boolean beside =
                    name.is(GuessWords.SEGMENTS) || main && value instanceof List && !name.is(GuessWords.NOT_OUTPUT);
            if (beside || ofAssistant && startsAt(key)) {
                walk.from(Place.root(record).member(key));
            }
        });
        walk.stuck.removeIf(chat -> !ofAssistant || !startsAt(chat.list().path(false)));
        walk.transcripts.removeIf(found ->
                found.list().path(false).contains(".") && !startsAt(found.list().path(false)));
        return new FoundTexts(record, values, json, true, walk.stuck.peek(), walk.transcripts);
    }
}
