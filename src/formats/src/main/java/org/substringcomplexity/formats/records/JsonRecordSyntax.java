package org.substringcomplexity.formats.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Map;
import org.substringcomplexity.formats.error.BrokenRecord;
import org.substringcomplexity.formats.stream.Utf8Stream;
import org.substringcomplexity.reader.Place;

/** A JSON object or string. An edit changes no other byte, so numbers, escapes and blanks keep their spelling. */
public final class JsonRecordSyntax implements TextRecord.Syntax {
    public static final JsonRecordSyntax INSTANCE = new JsonRecordSyntax();

    private static final String BEFORE_STRING = "{\"text\":";

    private JsonRecordSyntax() {}

    @Override
    public Map<String, Object> parse(byte[] record) {
        return JsonValues.parseRecord(record);
    }

    @Override
    public byte[] edit(byte[] record, Map<String, Object> fields, Edits edits) {
        String json = Utf8Stream.decode(record);
        // A bare string is edited as the object that it stands for, and stays one if it gains values.
        int start = json.indexOf('"');
        boolean bare = start >= 0 && json.lastIndexOf('{', start) < 0;
        if (bare) {
            int end = json.lastIndexOf('"') + 1;
            json = json.substring(0, start) + BEFORE_STRING + json.substring(start, end) + "}" + json.substring(end);
        }
        try {
            json = JsonStrings.replace(json, Place.root(fields), edits.texts());
        } catch (IOException e) {
            throw new BrokenRecord(JsonValues.explain(e), e);
        }
        if (!edits.columns().isEmpty()) {
            String added = new String(JsonValues.toLine(Map.of(Edits.KEY, edits.values())), UTF_8);
            int close = json.lastIndexOf('}');
            json = json.substring(0, close) + "," + added.substring(1, added.lastIndexOf('}')) + json.substring(close);
        } else if (bare) {
            int end = json.lastIndexOf('}');
            String string = json.substring(start + BEFORE_STRING.length(), end);
            json = json.substring(0, start) + string + json.substring(end + 1);
        }
        return json.getBytes(UTF_8);
    }
}
