package org.substringcomplexity;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.nio.charset.StandardCharsets;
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
        Sequence sequence = new Sequence(LOOP, "the text", MemoryAccount.UNLIMITED);
        sequence.startValue();
        sequence.appendText(text);
        return sequence;
    }

    private static String trim(String text) {
        BitSet gone = Meter.cutsOf(sequenceOf(text), 1, false);
        int[] codes = text.codePoints().toArray();
        int[] left = IntStream.range(0, codes.length)
                .filter(at -> !gone.get(at))
                .map(at -> codes[at])
                .toArray();
        return new String(left, 0, left.length);
    }

    @Test
    public void aLoopInsideLeavesTheSameTextWithFewerCopies() {
        assertEquals("Go. Check the valve. The pump.", trim("Go. " + "Check the valve. ".repeat(20) + "The pump."));
        assertEquals(
                "Go. Check the valve. Check the pump.",
                trim("Go. " + "Check the valve. ".repeat(20) + "Check the pump."));
        assertEquals("One\r\ntwo", trim("One" + "\r\n".repeat(400) + "two"));
        assertEquals(
                "Plan:\nStep 1: look at it.\nDone.",
                trim(IntStream.rangeClosed(1, 90)
                        .mapToObj(i -> "Step " + i + ": look at it.\n")
                        .collect(Collectors.joining("", "Plan:\n", "Done."))));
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
                IntStream.range(0, 5000).mapToObj(i -> word(LATIN, 9)).toList();
        assertEquals(String.join(" ", words), trim(String.join(" ".repeat(400), words)));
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
            assertFalse(
                    shown, Meter.isCertain(SubstringComplexity.of(rest, LOOP).loop()));
            assertEquals(shown, rest, trim(rest));
        }
        assertTrue(shortened + " were cut", shortened > 1200);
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
                found.add(Meter.phraseOf(text, Meter.loopOf(text)));
            }
            assertEquals(Set.of(phrase.startsWith("想") ? "一想再说想" : phrase), found);
        }
    }

    @Test
    public void aPhraseIsShortAndValidUnicode() {
        for (String piece : List.of(word(EMOJI, 300), "a\uD800b", " ", "\u0000")) {
            Sequence text = sequenceOf(piece.repeat(400));
            String phrase = Meter.phraseOf(text, Meter.loopOf(text));
            assertEquals(
                    Math.min(200, piece.codePointCount(0, piece.length())), phrase.codePointCount(0, phrase.length()));
            assertTrue(StandardCharsets.UTF_8.newEncoder().canEncode(phrase));
        }
    }
}
