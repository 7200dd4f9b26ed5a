package org.substringcomplexity.formats.records;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.MemoryAccount;
import org.substringcomplexity.formats.error.BadUsage;
import org.substringcomplexity.guess.FoundTexts;
import org.substringcomplexity.guess.GuessWords;
import org.substringcomplexity.guess.NamedTexts;
import org.substringcomplexity.guess.Selection;
import org.substringcomplexity.memory.TooLarge;
import org.substringcomplexity.reader.Chat;
import org.substringcomplexity.reader.EmbeddedJson;
import org.substringcomplexity.reader.Place;
import org.substringcomplexity.reader.Speaker;
import org.substringcomplexity.reader.WrongShape;

/** Applies a selection to files: tells which columns it needs, and why a record has no text. */
public record TextSelector(Selection selection) {
    private static final List<String> TEXT_KEYS = GuessWords.MAIN_TEXT.entries();
    private static final List<String> CHAT_KEYS = GuessWords.CHAT.entries();
    private static final List<String> ANSWER_KEYS = GuessWords.ANSWER.entries();
    private static final String SEGMENTS = GuessWords.SEGMENTS.entries().get(0);
    private static final NamedTexts USUAL =
            new NamedTexts(Stream.concat(TEXT_KEYS.stream(), CHAT_KEYS.stream()).toList(), null, null, false);
    private static final int KEYS_LISTED = 20;

    /** Takes the options {@code field}, {@code role} and {@code parts}, any of which may be left out. */
    public static TextSelector of(
            List<String> fields, @Nullable String role, @Nullable Set<Chat.Part> parts, boolean forLoops) {
        Selection guessed = forLoops ? Selection.ALL_OUTPUT : Selection.MAIN_TEXT;
        return new TextSelector(
                fields.isEmpty() && role == null ? guessed : new NamedTexts(fields, role, parts, forLoops));
    }

    public boolean isDefault() {
        return !(selection instanceof NamedTexts);
    }

    public boolean forLoops() {
        return selection instanceof NamedTexts named ? named.forLoops() : selection == Selection.ALL_OUTPUT;
    }

    /** Returns the paths at which a record usually has its texts, the likeliest first. */
    public List<String> paths() {
        return usual().paths();
    }

    public boolean startsAt(String key) {
        return usual().startsAt(key);
    }

    private NamedTexts usual() {
        return selection instanceof NamedTexts named ? named : USUAL;
    }

    /** Returns whether a table may have texts in columns of these names, though none is one of the {@link #paths}. */
    public boolean mayRead(List<String> columns) {
        long named = columns.stream().filter(name -> !name.isEmpty()).count();
        boolean answer = columns.stream().anyMatch(name -> ANSWER_KEYS.contains(name.toLowerCase(Locale.ROOT)));
        return isDefault() && (forLoops() && named > 1 || answer);
    }

    /** @throws NoText unless the record shows that its file has what is looked for */
    public void requireText(Map<String, Object> record) {
        if (!textsOf(record, remark -> {}).shown()) {
            throw noText(record, null);
        }
    }

    /** @throws NoText if the record has no such text */
    public List<String> valuesOf(Map<String, Object> record) {
        return textsOf(record, remark -> {}).values();
    }

    /**
     * @param remarks hears of what the user might expect to be read, and is not, as a sentence about "records"
     * @throws NoText if the record has no such text
     */
    public FoundTexts textsOf(Map<String, Object> record, Consumer<String> remarks) {
        FoundTexts texts;
        try {
            texts = selection.find(record, newJson(), remarks);
        } catch (WrongShape | TooLarge e) {
            throw isDefault() ? e : noText(record, e.getMessage());
        }
        if (texts == null) {
            String object = TEXT_KEYS.stream()
                    .filter(key -> isDefault() && record.get(key) instanceof Map)
                    .findFirst()
                    .orElse(null);
            throw noText(record, object == null ? null : "field [" + object + "] of type [object] cannot be measured");
        }
        return texts;
    }

    /** Returns a record from which nothing is picked. */
    public static FoundTexts none(Map<String, Object> record) {
        return new FoundTexts(record, List.of(), newJson(), false);
    }

    private static EmbeddedJson newJson() {
        return new EmbeddedJson(JsonValues::parseOrNull, MemoryAccount.UNLIMITED);
    }

    /** Returns the first value at a path, or null if there is none or it is not text-like. */
    public static @Nullable String valueAt(Map<String, Object> fields, String path) {
        try {
            return of(List.of(path), null, null, false).valuesOf(fields).get(0);
        } catch (NoText | BadUsage absent) {
            return null;
        }
    }

    public static boolean isChat(Collection<String> keys) {
        return !Collections.disjoint(keys, CHAT_KEYS);
    }

    /** The message lists the paths to text: those inside the field if it has any, and otherwise all. */
    private NoText noText(Map<String, Object> record, @Nullable String fault) {
        List<String> fields = isDefault() ? List.of() : usual().fields();
        PathTally inside = new PathTally();
        PathTally all = new PathTally();
        none(record).forEachString(span -> {
            String path = span.place().path(false);
            String text = span.text();
            all.add(path, text.length());
            if (fields.stream().anyMatch(field -> path.startsWith(NamedTexts.unnumbered(field) + "."))) {
                inside.add(path, text.length());
            }
        });
        List<String> paths = (inside.total() > 0 ? inside : all).fullest();
        String empty = usual().role() == null ? Selection.emptyKey(isDefault() ? TEXT_KEYS : fields, record) : null;
        String cause = fault == null && empty != null
                ? "[" + empty + "] is " + record.get(empty) + ", and jq -c 'select(." + empty + ")' leaves out nulls"
                : Objects.requireNonNullElse(fault, missingAmong(record.keySet()));
        String list = listIn(record);
        return new NoText(
                cause
                        + (list == null ? "" : "; --under " + list + " reads the records inside")
                        + (paths.isEmpty() ? "" : "; --field can name one of the paths to text, " + paths),
                paths.isEmpty() ? null : paths.get(0));
    }

    /** Returns a key whose value may be a list of records, rather than of turns or of a transcript's segments. */
    public static @Nullable String listIn(Map<String, Object> record) {
        for (Map.Entry<String, Object> entry : record.entrySet()) {
            if (!entry.getKey().equals(SEGMENTS)
                    && entry.getValue() instanceof List<?> list
                    && !list.isEmpty()
                    && list.get(0) instanceof Map<?, ?> first
                    && Speaker.of(first) == null) {
                return Place.shortened(entry.getKey());
            }
        }
        return null;
    }

    /** Returns whether a record may be many, each under a key such as its id. */
    public static boolean isKeyed(Map<String, Object> record) {
        return record.size() > 1 && record.values().stream().allMatch(value -> value instanceof Map);
    }

    /** Says that a record or a header has these keys, and no text. */
    public String missingAmong(Collection<String> keys) {
        List<String> shown =
                keys.stream().limit(KEYS_LISTED).map(Place::shortened).toList();
        String wanted = !isDefault()
                ? (usual().role() == null ? "" : " of the role [" + usual().role() + "]") + " under " + paths()
                : forLoops()
                        ? " outside prompts and metadata"
                        : " under " + TEXT_KEYS + ", in the assistant's turns or under " + ANSWER_KEYS;
        return "no text" + wanted + "; the keys are " + shown + (keys.size() > KEYS_LISTED ? " and more" : "");
    }
}
