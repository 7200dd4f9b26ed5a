package org.substringcomplexity.formats.records;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.substringcomplexity.formats.error.BrokenRecord;
import org.substringcomplexity.formats.stream.Utf8Stream;
import org.substringcomplexity.reader.Place;

/**
 * A record that is a JSON object or string. An edit changes no other byte, so numbers, escapes and blanks keep
 * their spelling.
 */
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
            json = new StringBuilder(json)
                    .insert(json.lastIndexOf('"') + 1, '}')
                    .insert(start, BEFORE_STRING)
                    .toString();
        }
        try {
            json = JsonStrings.replace(json, Place.root(fields), edits.texts());
        } catch (IOException e) {
            throw new BrokenRecord(JsonValues.explain(e), e);
        }
        if (!edits.columns().isEmpty()) {
            String added = new String(JsonValues.toLine(Map.of(Edits.KEY, edits.values())), StandardCharsets.UTF_8);
            int close = json.lastIndexOf('}');
            json = json.substring(0, close) + "," + added.substring(1, added.lastIndexOf('}')) + json.substring(close);
        } else if (bare) {
            json = new StringBuilder(json)
                    .deleteCharAt(json.lastIndexOf('}'))
                    .delete(start, start + BEFORE_STRING.length())
                    .toString();
        }
        return json.getBytes(StandardCharsets.UTF_8);
    }
}
