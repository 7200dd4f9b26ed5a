package org.substringcomplexity.cli.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.LoopGuard;
import org.substringcomplexity.formats.records.JsonValues;
import org.substringcomplexity.guess.GuessWords;
import org.substringcomplexity.reader.Chat;
import org.substringcomplexity.reader.Name;

/** Watches the texts in server-sent events or JSON Lines, and stops after the event that shows a loop. */
final class EventGuard implements Watch {
    private static final int LONGEST_EVENT = 1 << 24;
    private static final int MOST_TEXTS = 128;
    private static final int LONGEST_PATH = 200;
    private static final int TELLING_BYTES = 16;
    private static final int TELLING_EVENTS = 20;
    private static final Pattern KNOWN_LINE = Pattern.compile("$|[{:]|(data|event|id|retry)(:|$)");

    /** Choices, reasoning and calls may come interleaved, so each path is a text. The least recent one is first. */
    private final Map<String, StreamedText> texts = new LinkedHashMap<>(16, 0.75f, true);

    /** Hashes of the paths that made room for others. That is a loss only if one of them goes on. */
    private final BitSet forgotten = new BitSet();

    private final ByteArrayOutputStream line = new ByteArrayOutputStream();

    /** The data lines of the current event that are no JSON by themselves. */
    private final StringBuilder data = new StringBuilder();

    private final Consumer<String> notes;
    private final Set<Gap> told = new HashSet<>();
    private final StreamedText.Stream stream = new StreamedText.Stream(() -> tell(
            Gap.AMBIGUOUS,
            "events repeat a text, which may be a pause or a loop; up to " + StreamedText.LONGEST_PAUSE
                    + " in a row pass unguarded"));
    private boolean afterCr;
    private boolean crAlone;
    private boolean due;
    private boolean foundText;

    /** The events since the last text. After the first text, only those count that may hold words. */
    private int eventsWithoutText;

    /** The events in a row whose index has risen by one. */
    private int counted;

    private int lastIndex;
    private boolean passedWords;
    private @Nullable LoopGuard looping;

    /** The ways in which text passes unguarded. Each is told once. */
    private enum Gap {
        UNREAD,
        NO_TEXT,
        FORGOTTEN,
        COUNTED,
        AMBIGUOUS
    }

    EventGuard(Consumer<String> notes) {
        this.notes = notes;
    }

    private void tell(Gap gap, String note) {
        if (told.add(gap)) {
            notes.accept(note);
        }
    }

    /** A stop at a CR waits for its LF, unless the stream has shown that none comes. */
    @Override
    public boolean stops(ByteBuffer bytes) {
        while (bytes.hasRemaining()) {
            byte next = bytes.get(bytes.position());
            if (due && next != '\n') {
                return true;
            }
            bytes.get();
            crAlone = afterCr ? next != '\n' : crAlone;
            if (next != '\n' && next != '\r' && next != 0) {
                extendLine(next);
            } else if (next != '\n' || !afterCr) {
                due = endsLine();
            }
            afterCr = next == '\r';
            if (due && (crAlone || !afterCr)) {
                return true;
            }
        }
        return false;
    }

    private void extendLine(byte next) {
        if (line.size() + data.length() >= LONGEST_EVENT) {
            tell(Gap.UNREAD, "an event has more than 16 MB; such events pass unguarded");
            return;
        }
        line.write(next);
        if (line.size() == TELLING_BYTES) {
            checkedLine();
        }
    }

    /** Returns the line so far. Its start tells another layout, whose first line may be all of the stream. */
    private String checkedLine() {
        String text = line.toString(UTF_8).replace("\uFEFF", "").strip();
        if (text.startsWith("[")) {
            tell(Gap.UNREAD, "a JSON array passes unguarded; ask the server for server-sent events or JSON Lines");
        } else if (!KNOWN_LINE.matcher(text).lookingAt()) {
            tell(Gap.UNREAD, "a line is neither of server-sent events nor of JSON Lines; such lines pass unguarded");
        }
        return text;
    }

    /** Returns whether the stream is to stop here. */
    private boolean endsLine() {
        String text = checkedLine();
        line.reset();
        if (text.startsWith("data:")) {
            // A server that leaves out the blank lines is stopped one event later.
            boolean shown = looping != null;
            String value = text.substring("data:".length()).strip();
            // No JSON goes on with an object here, so a broken event does not swallow the next ones.
            if (value.startsWith("{") && !data.isEmpty() && "[,:".indexOf(data.charAt(data.length() - 2)) < 0) {
                endEvent(data.toString());
            }
            if (!value.isEmpty() && !(data.isEmpty() && (value.equals("[DONE]") || takes(value)))) {
                data.append(value).append('\n');
            }
            return shown;
        }
        if (text.isEmpty() || text.startsWith("{")) {
            endEvent(text.isEmpty() ? data.toString() : text);
            return looping != null;
        }
        return false;
    }

    private void endEvent(String event) {
        if (!event.isEmpty() && !takes(event)) {
            tell(Gap.UNREAD, "an event could not be parsed; such events pass unguarded");
        }
        data.setLength(0);
    }

    private boolean takes(String json) {
        Object event = JsonValues.parseOrNull(json);
        if (event instanceof Map<?, ?> object && object.get("index") instanceof Integer index) {
            counted = index == lastIndex + 1 ? counted + 1 : 0;
            lastIndex = index;
            if (counted == TELLING_EVENTS) {
                String cause = "each event has a new [index], and so is a text of its own";
                tell(Gap.COUNTED, cause + "; a loop across them passes unguarded");
            }
        }
        passedWords = false;
        visit(event, "", Chat.Part.CONTENT, false);
        if (event != null && (passedWords || !foundText) && ++eventsWithoutText == TELLING_EVENTS) {
            tell(Gap.NO_TEXT, "no text was found in " + TELLING_EVENTS + " events in a row, so they pass unguarded");
        }
        return event != null;
    }

    private void visit(@Nullable Object node, String path, Chat.Part part, boolean isText) {
        if (node instanceof Map<?, ?> object) {
            visitObject(object, path, part);
        } else if (node instanceof List<?> array) {
            for (int i = 0; i < array.size(); i++) {
                boolean numbered = array.get(i) instanceof Map<?, ?> element && element.get("index") != null;
                visit(array.get(i), numbered ? path : below(path, i), part, isText);
            }
        } else if (node instanceof String piece && isText && !piece.isEmpty()) {
            watch(texts.computeIfAbsent(path, this::newText).take(piece));
            if (texts.size() > MOST_TEXTS) {
                String oldest = texts.keySet().iterator().next();
                texts.remove(oldest);
                forgotten.set(hashOf(oldest));
            }
        } else if (node instanceof String other && other.contains(" ")) {
            passedWords = true;
        }
    }

    private StreamedText newText(String path) {
        if (forgotten.get(hashOf(path))) {
            tell(Gap.FORGOTTEN, "more than " + MOST_TEXTS + " texts come at once, so some pass unguarded");
        }
        boolean piece = Name.of(path).is(EventWords.DELTA)
                || EventWords.PIECE.entries().stream().anyMatch(path::endsWith);
        return new StreamedText(stream, piece);
    }

    private static int hashOf(String path) {
        return path.hashCode() & 0xFFFFFF;
    }

    private void visitObject(Map<?, ?> object, String outerPath, Chat.Part outer) {
        // Each event of OpenAI's Responses has this prefix, which speaks of no tool's response.
        Name type = Name.of(object.get("type") instanceof String name ? name.replace("response.", "") : null);
        Chat.Part own = type.within(outer);
        if (own == null || isPassedOver(type, Name.of(object.get("role")))) {
            return;
        }
        Object index = object.get(object.containsKey("index") ? "index" : "output_index");
        String path = below(below(below(outerPath, type.spelling()), object.get("index")), object.get("output_index"));
        path = Boolean.TRUE.equals(object.get("thought")) ? below(path, "thought") : path;
        for (Object key : object.keySet()) {
            if (Name.of(key).is(EventWords.CALL)
                    && Name.of(key).is(EventWords.ID)
                    && object.get(key) instanceof String id) {
                // A call's other events need not have its id, if they have its index.
                path = index == null ? below(path, id) : path;
                own = Chat.Part.TOOL_CALLS;
            }
        }
        // Beside a delta stands at most the whole text so far.
        for (Object key : object.get("delta") != null ? Set.of("delta") : object.keySet()) {
            visitMember(Name.of(key), object.get(key), path, own);
        }
    }

    /** Returns whether an object is media or another speaker's turn. The type "function" is a call, and no speaker. */
    private static boolean isPassedOver(Name type, Name role) {
        return type.is(EventWords.MEDIA) && !type.is(EventWords.TRANSCRIPT)
                || type.is(EventWords.USER)
                || role.is(EventWords.OTHER_ROLE);
    }

    private void visitMember(Name name, @Nullable Object value, String path, Chat.Part outer) {
        Chat.Part part = name.within(outer);
        boolean arguments = part == Chat.Part.TOOL_CALLS && name.is(EventWords.ARGUMENTS);
        boolean piece =
                arguments || name.is(EventWords.PIECE) || name.is(EventWords.DELTA) && !name.is(EventWords.MEDIA);
        if (arguments && value instanceof Map) {
            watchWhole(value);
        } else if (part != null && (piece || !name.is(GuessWords.NOT_OUTPUT))) {
            visit(value, below(path, name.spelling()), part, piece || name.is(EventWords.TEXT));
        }
    }

    private static String below(String path, @Nullable Object step) {
        return step == null || path.length() > LONGEST_PATH
                ? path
                : path + "." + (step instanceof Number ? step : Name.of(step).spelling());
    }

    /** Arguments that come as an object are whole, so each string is a text of its own. */
    private void watchWhole(@Nullable Object node) {
        if (node instanceof Map<?, ?> object) {
            object.values().forEach(this::watchWhole);
        } else if (node instanceof List<?> array) {
            array.forEach(this::watchWhole);
        } else if (node instanceof String text && !text.isEmpty()) {
            LoopGuard guard = new LoopGuard();
            guard.append(text);
            watch(guard);
        }
    }

    /** Keeps the first guard that loops. An empty piece only asks it. */
    private void watch(LoopGuard guard) {
        foundText = true;
        eventsWithoutText = 0;
        looping = looping == null && guard.append("") ? guard : looping;
    }

    @Override
    public long finish() {
        // The last event may lack its line ends.
        endsLine();
        endsLine();
        if (!foundText && told.isEmpty()) {
            notes.accept("no text was found in server-sent events or JSON Lines, so nothing was guarded");
        }
        return looping == null ? -1 : looping.length();
    }
}
