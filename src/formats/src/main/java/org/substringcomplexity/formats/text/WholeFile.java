package org.substringcomplexity.formats.text;

import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.formats.records.Edits;
import org.substringcomplexity.formats.records.InputRecord;
import org.substringcomplexity.formats.records.RecordReader;
import org.substringcomplexity.formats.records.TextRecord;
import org.substringcomplexity.formats.stream.Utf8Stream;

/** A file that is one record. */
public final class WholeFile implements RecordReader {
    /** The file is the text. */
    public static final TextRecord.Syntax PLAIN = new TextRecord.Syntax() {
        @Override
        public Map<String, Object> parse(byte[] file) {
            return Map.of("text", Utf8Stream.decode(file).replace("\r\n", "\n"));
        }

        @Override
        public byte[] edit(byte[] file, Map<String, Object> fields, Edits edits) {
            return Utf8Stream.encode(edits.textOf("text", Utf8Stream.decode(file)));
        }
    };

    private final Lines lines;
    private final TextRecord.Syntax syntax;
    private boolean read;

    public WholeFile(Lines lines, TextRecord.Syntax syntax) {
        this.lines = lines;
        this.syntax = syntax;
    }

    @Override
    public @Nullable InputRecord next() throws IOException {
        if (read) {
            return null;
        }
        read = true;
        Pieces file = new Pieces(lines.limit);
        Line line = lines.next();
        if (line == null) {
            return new TextRecord(1, new byte[0], syntax);
        }
        for (; line != null; line = syntax == PLAIN ? lines.nextOfRecord() : lines.next()) {
            file.add(line);
            file.requireEnd();
        }
        return file.toRecord(syntax);
    }
}
