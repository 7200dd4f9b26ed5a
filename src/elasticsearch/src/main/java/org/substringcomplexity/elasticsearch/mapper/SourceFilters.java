package org.substringcomplexity.elasticsearch.mapper;

import java.util.List;
import java.util.Map;
import org.elasticsearch.common.Strings;
import org.elasticsearch.common.xcontent.XContentHelper;
import org.elasticsearch.common.xcontent.support.XContentMapValues;
import org.elasticsearch.index.mapper.SourceFieldMapper;
import org.elasticsearch.xcontent.json.JsonXContent;

/** What a mapping's {@code includes} and {@code excludes} leave in the source. */
public final class SourceFilters {
    private SourceFilters() {}

    public static boolean keep(SourceFieldMapper source, String path) {
        if (source.isComplete()) {
            return true;
        }
        // The mapper shows its patterns only as JSON.
        Map<String, Object> json =
                XContentHelper.convertToMap(JsonXContent.jsonXContent, Strings.toString(source), false);
        return !XContentMapValues.filter(Map.of(path, ""), patterns(json, "includes"), patterns(json, "excludes"))
                .isEmpty();
    }

    private static String[] patterns(Map<String, Object> json, String name) {
        List<Object> patterns = XContentMapValues.extractRawValues(SourceFieldMapper.NAME + "." + name, json);
        return patterns.stream().map(Object::toString).toArray(String[]::new);
    }
}
