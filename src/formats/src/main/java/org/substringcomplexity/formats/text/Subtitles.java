package org.substringcomplexity.formats.text;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.formats.error.BrokenRecord;
import org.substringcomplexity.formats.stream.Utf8Stream;
import org.substringcomplexity.reader.Exchanges;

/** SRT or WebVTT as one record, whose text is the lines of its cues, without numbers, times, notes or markup. */
public final class Subtitles {
    private static final Pattern TIMING = Pattern.compile("[0-9]++:[0-9:.,]++\\s*+-->.*");
    private static final Pattern MARKUP = Pattern.compile("</?[A-Za-z0-9][^<>]{0,200}+>|\\{\\\\[^{}]{0,200}+}");

    private Subtitles() {}

    public static Map<String, Object> fields(byte[] file) {
        Iterator<String> lines = Utf8Stream.decode(file).lines().iterator();
        // A line is judged by the two after it, and no more are held.
        String next = nextOf(lines);
        String afterNext = nextOf(lines);
        boolean webVtt = next != null && next.strip().startsWith("WEBVTT");
        StringBuilder text = new StringBuilder();
        boolean inCue = false;
        Cues cues = new Cues();
        while (next != null) {
            String line = next;
            next = afterNext;
            afterNext = nextOf(lines);
            if (isTiming(line)) {
                inCue = true;
                cues.start(text);
            } else if (line.isBlank()) {
                // A line of blanks pads a cue, unless the next cue's name and times follow.
                inCue &= !line.isEmpty() && !isTiming(afterNext);
            } else if (inCue && !isCueNumber(line, next)) {
                String plain = MARKUP.matcher(line.strip()).replaceAll("");
                text.append(webVtt ? unescape(plain) : plain).append('\n');
            }
        }
        if (cues.start < 0 && !webVtt) {
            throw new BrokenRecord("has no cue; SRT and WebVTT have lines such as 00:01.000 --> 00:02.000");
        }
        cues.start(text);
        String all = text.substring(0, Math.max(text.length() - 1, 0));
        return new Exchanges(cues.most.size(), 0, 0).isStuck()
                ? Map.of("text", all, "segments", cues.most)
                : Map.of("text", all);
    }

    /** Keeps only the most equal cues in a row, as a transcript's segments, which is all that can be stuck. */
    private static final class Cues {
        private List<Map<String, String>> most = List.of();
        private int start = -1;
        private String last = "";
        private int copies;

        /** Ends the cue before, which is the end of the text so far. */
        void start(StringBuilder text) {
            String cue = start < 0 ? "" : text.substring(start).strip();
            copies = !cue.isEmpty() && cue.equals(last) ? copies + 1 : 1;
            most = copies > most.size() ? Collections.nCopies(copies, Map.of("text", cue)) : most;
            last = cue;
            start = text.length();
        }
    }

    private static @Nullable String nextOf(Iterator<String> lines) {
        return lines.hasNext() ? lines.next() : null;
    }

    private static boolean isTiming(@Nullable String line) {
        return line != null && TIMING.matcher(line.strip()).matches();
    }

    /** Some files have no blank line between cues. */
    private static boolean isCueNumber(String line, @Nullable String next) {
        return line.strip().chars().allMatch(Character::isDigit) && isTiming(next);
    }

    private static String unescape(String text) {
        return text.replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&nbsp;", "\u00A0")
                .replace("&amp;", "&");
    }
}
