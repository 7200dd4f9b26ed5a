package org.substringcomplexity;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.Test;
import org.substringcomplexity.internal.Sequence;
import org.substringcomplexity.loop.FoundLoop;
import org.substringcomplexity.testing.Json;

/** Where loops are cut, and the laws that every cut keeps. */
public class TrimmingTest {
    private static final Options LOOP = Options.DEFAULT.withLoop(true);
    private static final List<String> LATIN = List.of("a b c d f g h i k l m n o p r s t u e\u0301 ö".split(" "));
    private static final List<String> CHINESE =
            IntStream.range(0, 60).mapToObj(i -> Character.toString(0x4E00 + i)).toList();

    /** Each is one cluster. The first flag is two equal code points. */
    private static final List<String> EMOJI =
            List.of("🇸🇸", "🇸🇪", "🇪🇸", "👩\u200D🚀", "👩", "🚀", "👍🏽", "👍", "❤\uFE0F", "😀");

    private final Random random = new Random(71);

    private static Sequence sequenceOf(String text) {
        return sequenceOf(List.of(text), LOOP);
    }

    private static Sequence sequenceOf(List<String> values, Options options) {
        Sequence sequence = new Sequence(options, "the text", MemoryAccount.UNLIMITED);
        for (String value : values) {
            sequence.startValue();
            sequence.appendText(value);
        }
        return sequence;
    }

    private static String trim(String text) {
        return trim(List.of(text), LOOP, false).get(0);
    }

    private static List<String> trim(List<String> values, Options options, boolean separately) {
        BitSet gone = sequenceOf(values, options).loops().cuts(1, 0, separately);
        List<String> rests = new ArrayList<>();
        int at = 0;
        for (String value : values) {
            StringBuilder rest = new StringBuilder();
            for (int code : value.codePoints().toArray()) {
                if (!gone.get(at++)) {
                    rest.appendCodePoint(code);
                }
            }
            rests.add(rest.toString());
            at++;
        }
        return rests;
    }

    private static String steps(int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(i -> "Step " + i + ": look at it.\n")
                .collect(Collectors.joining("", "Plan:\n", ""));
    }

    private static void assertDoubtful(String text, boolean highScore) {
        FoundLoop loop = sequenceOf(text).loops().worst();
        assertTrue(loop.toString(), loop.loops() && loop.score() > 2 == highScore);
        assertFalse(loop.certain());
        assertEquals(text, trim(text));
    }

    @Test
    public void exactCopiesMustEndTheTextOrScoreHigh() {
        String copies = "The pump is sound and so is the tank. " + "It runs. ".repeat(4);
        assertEquals("The pump is sound and so is the tank. It runs.", trim(copies + "\n\n"));
        assertDoubtful(copies + "Go!", false);
    }

    @Test
    public void aFloodCountsAsExactCopies() {
        String opening = words(LATIN, 2000) + "end";
        String flood = word(List.of(" ", "\n", "\t"), 400);
        assertEquals(opening, trim(opening + flood).strip());
        assertTrue(trim(opening + flood).length() <= opening.length() + 1);
        assertDoubtful(opening + flood + "Go!", false);
        assertEquals(opening + " Go!", trim(opening + " " + flood + word(List.of(" ", "\n"), 300) + "Go!"));
    }

    @Test
    public void otherLoopsMustBeLongAndEndTheText() {
        assertEquals("Plan:\nStep 1: look at it.", trim(steps(90)));
        assertDoubtful(steps(90) + "Done.", true);
        assertDoubtful(steps(40), true);
    }

    @Test
    public void theLengthLimitIsNotTheEndOfTheText() {
        Options truncating = LOOP.withMaxLength(1500).withOnOverflow(Options.Overflow.TRUNCATE);
        assertFalse(sequenceOf(List.of(steps(90)), truncating).loops().worst().certain());
        String brackets = "[ ".repeat(1000) + "] ".repeat(1000);
        for (String text : List.of(steps(90), brackets)) {
            assertEquals(List.of(text), trim(List.of(text), truncating, false));
        }
        assertTrue(trim(List.of("x" + brackets), truncating, false).get(0).length() < 3000);
    }

    @Test
    public void soundAnswersStayWholeAndARunawayTableEndsWithATag() throws IOException {
        for (JsonNode row : LoopTest.cases("/cuts.ndjson", 5)) {
            String text = row.path("text")
                    .asText(row.path("output").asText(row.path("response").asText()));
            assertFalse(text.isEmpty());
            assertEquals(
                    row.get("want").asText().equals("whole")
                            ? text
                            : "Stock sheet\n<table><tr><th>Item</th><th>Count</th></tr><tr><td></td><td></td>",
                    trim(text));
        }
    }

    @Test
    public void jsonIsCutOnlyIfItStaysJson() {
        assertEquals("{\"say\": \"So it is. Go\"}", trim("{\"say\": \"" + "So it is. ".repeat(50) + "Go\"}"));
        assertEquals("[1, 2]\n", trim("[1, 2]" + "\n".repeat(1000)));
        String nested = "[\"the next one\", ".repeat(30) + "1" + "]".repeat(30);
        assertTrue(sequenceOf(nested).loops().worst().certain());
        assertEquals(nested, trim(nested));
        assertEquals("[ 1 ]", trim("[ ".repeat(100_000) + "1" + " ]".repeat(100_000)));
    }

    /** Returns JSON with a loop in a string, in a list or in its depth. */
    private String json() {
        String piece = Json.tree(words(LATIN, 1 + random.nextInt(6))).toString();
        int count = 3 + random.nextInt(90);
        return switch (random.nextInt(6)) {
            case 0 -> Json.tree(loop(LATIN)).toString();
            case 1 -> "[" + (piece + ", ").repeat(count) + piece + "]";
            case 2 -> ("[" + piece + ",").repeat(count) + "0" + "]".repeat(count);
            case 3 ->
                IntStream.range(0, count)
                        .mapToObj(i -> "{\"n\": " + i + ", \"do\": " + piece + "}")
                        .collect(Collectors.joining(",\n", "[", "]"));
            case 4 -> "\"" + word(List.of("\\\\", "\\\"", "\\u00e9", "a "), 3).repeat(count) + "\"";
            default -> "{" + piece + ": " + json() + "}" + "\n".repeat(random.nextInt(2) * 700);
        };
    }

    @Test
    public void eachValueThatWasJsonStaysJson() {
        int shortened = 0;
        for (int round = 0; round < 600; round++) {
            List<String> values = new ArrayList<>();
            for (int count = 1 + random.nextInt(3); count > 0; count--) {
                values.add(!values.isEmpty() && random.nextInt(3) == 0 ? values.get(0) : json());
            }
            boolean separately = random.nextBoolean();
            List<String> rests = trim(values, LOOP, separately);
            for (int i = 0; i < values.size(); i++) {
                String rest = rests.get(i);
                // Of joined values, a later one may go whole.
                assertTrue(
                        values.get(i) + "\nbecame\n" + rest,
                        Json.isValid(rest) || rest.isEmpty() && i > 0 && !separately);
                shortened += rest.length() < values.get(i).length() ? 1 : 0;
            }
            assertTrue(rests.toString(), !separately || rests.equals(trim(rests, LOOP, true)));
        }
        assertTrue(shortened + " were cut", shortened > 250);
    }

    @Test
    public void noCutStartsOrEndsInATag() {
        List<String> pieces = List.of(
                "<td>", "</td>", "<br />", "<td nowrap>", "<a href=\"a. b\"\n id=c>", "<|end|>", "<x:y>", "it ", "is");
        int shortened = 0;
        for (int round = 0; round < 600; round++) {
            String row = word(pieces, 1 + random.nextInt(6)) + (random.nextInt(4) == 0 ? "<i n=#>" : "");
            String rows = IntStream.range(0, 20 + random.nextInt(90))
                    .mapToObj(i -> row.replace("#", "" + i))
                    .collect(Collectors.joining());
            String text = word(pieces, random.nextInt(9))
                    + (random.nextInt(9) == 0 ? "<img alt=\"" + "so it is ".repeat(50) + "\">" : "")
                    + rows.substring(0, rows.length() - random.nextInt(9))
                    + word(pieces, random.nextInt(2) * 5);
            BitSet gone = sequenceOf(text).loops().cuts(1, 0, false);
            Pattern.compile("<[a-z/|][^<>]*>").matcher(text).results().forEach(tag -> {
                int lost = gone.get(tag.start(), tag.end()).cardinality();
                assertTrue(text, lost == 0 || lost == tag.group().length());
            });
            shortened += gone.isEmpty() ? 0 : 1;
            assertEquals(text, trim(text), trim(trim(text)));
        }
        assertTrue(shortened + " were cut", shortened > 300);
    }

    @Test
    public void aLoopInsideLeavesTheSameTextWithFewerCopies() {
        assertEquals("Go. Check the valve. The pump.", trim("Go. " + "Check the valve. ".repeat(20) + "The pump."));
        assertEquals(
                "Go. Check the valve. Check the pump.",
                trim("Go. " + "Check the valve. ".repeat(20) + "Check the pump."));
        assertEquals("One\r\ntwo", trim("One" + "\r\n".repeat(400) + "two"));
    }

    @Test
    public void aLoopAtTheEndLeavesASentenceOrAWord() {
        assertEquals(
                "Start here. I will check the valve.",
                trim("Start here. " + "I will check the valve. ".repeat(9) + "I wi"));
        assertEquals("Anna banana", trim("Anna" + " banana".repeat(30) + " ban"));
        assertEquals("好的。请再想一想。", trim("好的。" + "请再想一想。".repeat(30) + "请再"));
        assertEquals("Flags 🇸🇸", trim("Flags " + "🇸🇸".repeat(50)));
    }

    @Test
    public void aDoubtfulLoopAndOneWithinAClusterStay() {
        for (String text :
                List.of("Come along, Amara! Come along, Amara! Now", "So e" + "\u0301".repeat(200) + " it is")) {
            assertTrue(SubstringComplexity.of(text, LOOP).loop().loops());
            assertEquals(text, trim(text));
        }
    }

    @Test
    public void thousandsOfLoopsGoAtOnce() {
        List<String> words =
                IntStream.range(0, 3000).mapToObj(i -> word(LATIN, 9)).toList();
        assertEquals(String.join(" ", words), trim(String.join(" ".repeat(700), words)));
    }

    private String word(List<String> letters, int size) {
        return random.ints(size, 0, letters.size()).mapToObj(letters::get).collect(Collectors.joining());
    }

    private String words(List<String> letters, int count) {
        List<String> gaps =
                letters == CHINESE ? List.of("", "", "", "，", "。") : List.of(" ", " ", " ", ", ", ". ", "\n");
        return IntStream.range(0, count)
                .mapToObj(i -> word(letters, 1 + random.nextInt(6)) + word(gaps, 1))
                .collect(Collectors.joining());
    }

    /** Returns copies of a piece, with a counter or without, or of two pieces in any order, or a flood. */
    private String loop(List<String> letters) {
        List<String> pieces = List.of(words(letters, 1 + random.nextInt(8)), words(letters, 2 + random.nextInt(8)));
        int kind = random.nextInt(5);
        return IntStream.range(0, 3 + random.nextInt(60))
                .mapToObj(i -> switch (kind) {
                    case 0 -> i + " " + pieces.get(1);
                    case 1 -> word(pieces, 1);
                    case 2 -> word(List.of(" ", "\r\n", "\t"), 9);
                    default -> pieces.get(0);
                })
                .collect(Collectors.joining());
    }

    private static List<String> clusters(String text) {
        return Pattern.compile("\\X")
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .toList();
    }

    @Test
    public void noCutMakesAWordOrSplitsAClusterAndASecondTrimChangesNothing() {
        int shortened = 0;
        for (int round = 0; round < 1500; round++) {
            List<String> letters = List.of(LATIN, CHINESE, EMOJI).get(round % 3);
            String opening = words(letters, random.nextInt(30));
            List<String> all = clusters(IntStream.range(0, 1 + random.nextInt(3))
                    .mapToObj(i -> loop(letters) + words(letters, random.nextInt(3) * 7))
                    .collect(Collectors.joining("", opening, "")));
            String text = String.join("", all.subList(0, all.size() - random.nextInt(5)));
            String rest = trim(text);
            String shown = text + "\nbecame\n" + rest;
            shortened += rest.length() < text.length() ? 1 : 0;
            assertTrue(shown, Set.copyOf(clusters(text)).containsAll(clusters(rest)));
            assertTrue(
                    shown,
                    letters == CHINESE
                            || Set.copyOf(Arrays.asList(text.split("\\s+", -1)))
                                    .containsAll(Arrays.asList(rest.strip().split("\\s+"))));
            assertTrue(shown, letters == EMOJI || rest.startsWith(opening.strip()));
            assertFalse(shown, sequenceOf(rest).loops().worst().certain());
            assertEquals(shown, rest, trim(rest));
        }
        assertTrue(shortened + " were cut", shortened > 900);
    }

    @Test
    public void oneLoopHasOnePhraseWhateverItsOpeningRotationAndCutOff() {
        List<String> phrases = List.of(
                "I will check the valve, and then the pump. ",
                "no no yes ",
                "Is it so? Room 101 is open.\n",
                "好的，请再想一想。",
                "想一想再说");
        for (String phrase : phrases) {
            List<String> letters = phrase.charAt(0) < 0x80 ? LATIN : CHINESE;
            Set<String> found = new HashSet<>();
            for (int round = 0; round < 300; round++) {
                // An opening may quote a part of the phrase.
                String opening = words(letters, random.nextInt(20))
                        + phrase.substring(random.nextInt(phrase.length()))
                        + words(letters, random.nextInt(3));
                String loop = phrase.repeat(20 + random.nextInt(30));
                Sequence text = sequenceOf(opening
                        + loop.substring(
                                random.nextInt(phrase.length()), loop.length() - random.nextInt(phrase.length()))
                        + words(letters, random.nextInt(2) * 5));
                found.add(text.loops().phraseOf(text.loops().worst()));
            }
            assertEquals(Set.of(phrase.startsWith("想") ? "一想再说想" : phrase), found);
        }
    }

    @Test
    public void aPhraseIsShortAndValidUnicode() {
        for (String piece : List.of(word(EMOJI, 300), "a\uD800b", " ", "\u0000")) {
            Sequence text = sequenceOf(piece.repeat(400));
            String phrase = text.loops().phraseOf(text.loops().worst());
            assertEquals(
                    Math.min(200, piece.codePointCount(0, piece.length())), phrase.codePointCount(0, phrase.length()));
            assertTrue(StandardCharsets.UTF_8.newEncoder().canEncode(phrase));
        }
    }
}
