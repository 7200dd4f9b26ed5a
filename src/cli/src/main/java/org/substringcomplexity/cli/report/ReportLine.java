package org.substringcomplexity.cli.report;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.cli.console.JsonLines;

/** What a report says of one record, of an input that is not known, or at the end of an input. */
public final class ReportLine {
    /** In the order in which they are written. {@link #PAGE} holds what only the page shows of a record. */
    enum Key {
        FILE,
        RECORD,
        ID,
        VERDICT,
        REASON,
        PATH,
        SCORE,
        EXCERPT,
        CUT,
        BEFORE,
        AFTER,
        READ,
        UNREAD,
        PAGE
    }

    private final Map<Key, Object> values = new EnumMap<>(Key.class);

    public static ReportLine of(long record, @Nullable Object id) {
        return new ReportLine().with(Key.RECORD, record).with(Key.ID, id);
    }

    public static ReportLine ending(long records, UnreadLoops unread) {
        return new ReportLine().with(Key.READ, records).with(Key.UNREAD, unread.byPath());
    }

    public static ReportLine lacking(String reason) {
        return new ReportLine().judged("unknown", reason);
    }

    /** Takes what {@link #encode} wrote. */
    static ReportLine parsed(Map<?, ?> object) {
        ReportLine line = new ReportLine();
        Stream.of(Key.values())
                .forEach(key -> line.with(key, object.get(key.name().toLowerCase(Locale.ROOT))));
        return line;
    }

    /** Returns whether an object has a report's verdict and reason, any record's number, and no other key. */
    static boolean isOne(Map<?, ?> object) {
        ReportLine line = parsed(object);
        String verdict = line.text(Key.VERDICT);
        return line.values.size() == object.size()
                && line.has(Key.FILE)
                && (verdict.equals("unknown")
                        ? line.text(Key.REASON).matches("(its?|the run) .*")
                        : line.number(Key.RECORD) > 0
                                && line.has(Key.REASON)
                                && (verdict + " " + line.text(Key.REASON))
                                        .matches("(?s)broken .*|(rejected|trimmed) (loop|doubtful|stuck|keep)"));
    }

    public ReportLine judged(String verdict, String reason) {
        return with(Key.VERDICT, verdict).with(Key.REASON, reason);
    }

    /** Sets a value, or with null takes it away. */
    ReportLine with(Key key, @Nullable Object value) {
        values.compute(key, (unused, old) -> value);
        return this;
    }

    boolean has(Key key) {
        return values.containsKey(key);
    }

    String text(Key key) {
        return Objects.toString(values.get(key), "");
    }

    double number(Key key) {
        return values.get(key) instanceof Number number ? number.doubleValue() : 0;
    }

    Map<?, ?> object(Key key) {
        return values.get(key) instanceof Map<?, ?> object ? object : Map.of();
    }

    public byte[] encode() {
        Map<String, Object> object = new LinkedHashMap<>();
        values.forEach((key, value) -> object.put(key.name().toLowerCase(Locale.ROOT), value));
        return JsonLines.encode(object);
    }
}
