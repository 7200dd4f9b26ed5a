package org.substringcomplexity.formats.text;

import java.util.ArrayList;
import java.util.List;
import org.substringcomplexity.formats.records.InputRecord;
import org.substringcomplexity.formats.records.TextRecord;

/**
 * Lines that may prove to be one record, or may have to be read again. The size limit counts only bytes, so they are
 * joined into blocks: an object for each short line would take many times as much.
 */
final class HeldLines {
    private static final int BLOCK = 1024;

    private final Lines source;

    /** The first and the last are single lines. */
    private final List<Line> parts = new ArrayList<>();

    /** How many of the last parts are single lines that can be joined. */
    private int loose;

    HeldLines(Lines source, Line first) {
        this.source = source;
        parts.add(first);
    }

    /** Takes the line that follows, which it must not be given once it is oversize. */
    void add(Line line) {
        if (loose == BLOCK) {
            List<Line> tail = parts.subList(parts.size() - BLOCK, parts.size());
            Line start = tail.get(0);
            Line block = new Line(start.number(), gather(tail).join(), false, start.from(), line.from());
            tail.clear();
            parts.add(block);
            loose = 0;
        }
        parts.add(line);
        // A line that has lost a byte-order mark would shift the others' offsets in a block.
        loose = line.bytes().length == line.to() - line.from() ? loose + 1 : 0;
    }

    Line first() {
        return parts.get(0);
    }

    Line last() {
        return parts.get(parts.size() - 1);
    }

    long count() {
        return last().number() - first().number() + 1;
    }

    boolean secondStartsWith(char mark) {
        return parts.get(1).startsWith(mark);
    }

    boolean isOversize() {
        return last().to() - first().from() > source.limit.bytes();
    }

    /** Puts back all lines but the first. */
    void keepFirst() {
        List<Line> later = parts.subList(1, parts.size());
        source.unread(later);
        later.clear();
        loose = 0;
    }

    InputRecord toRecord(TextRecord.Syntax syntax) {
        return gather(parts).toRecord(syntax);
    }

    private Pieces gather(List<Line> lines) {
        Pieces pieces = new Pieces(source.limit);
        lines.forEach(pieces::add);
        return pieces;
    }
}
