package org.substringcomplexity.formats.parquet;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.formats.records.JsonValues;

/**
 * The copies of the schema that Arrow, Spark and Avro keep in a file's metadata. They hold types that Parquet lacks,
 * and their readers trust them, so they must gain any column that the file gains.
 */
final class SchemaCopies {
    private SchemaCopies() {}

    /** Adds an optional column to each copy. One that cannot be read is removed, as it would hide the column. */
    static void widen(Map<String, String> metadata, Type column) {
        metadata.computeIfPresent(ArrowSchema.KEY, (key, schema) -> widenArrow(schema, column));
        metadata.computeIfPresent(
                "org.apache.spark.sql.parquet.row.metadata", (key, schema) -> widenJson(schema, sparkField(column)));
        for (String avro : List.of("parquet.avro.schema", "avro.schema")) {
            metadata.computeIfPresent(avro, (key, schema) -> widenJson(schema, avroField(column)));
        }
    }

    private static @Nullable String widenArrow(String schema, Type column) {
        try {
            return ArrowSchema.widen(schema, column);
        } catch (IllegalArgumentException | IndexOutOfBoundsException damaged) {
            return null;
        }
    }

    private static @Nullable String widenJson(String schema, String field) {
        if (!(JsonValues.parseOrNull(schema) instanceof Map<?, ?> root && root.get("fields") instanceof List<?> own)) {
            return null;
        }
        List<@Nullable Object> fields = new ArrayList<>(own);
        fields.add(JsonValues.parseOrNull(field));
        Map<String, Object> wider = new LinkedHashMap<>();
        root.forEach((key, value) -> wider.put(key.toString(), value));
        wider.put("fields", fields);
        try {
            return new String(JsonValues.toLine(wider), StandardCharsets.UTF_8).strip();
        } catch (IllegalArgumentException notJson) {
            return null;
        }
    }

    private static String sparkField(Type column) {
        String type = column.isPrimitive()
                ? primitive(column, "integer")
                : "{\"type\":\"struct\",\"fields\":%s}"
                        .formatted(column.asGroupType().getFields().stream()
                                .map(SchemaCopies::sparkField)
                                .toList());
        return "{\"name\":\"%s\",\"type\":%s,\"nullable\":true,\"metadata\":{}}".formatted(column.getName(), type);
    }

    /** A record's name must be unique, hence the namespace. */
    private static String avroField(Type column) {
        String type = column.isPrimitive()
                ? primitive(column, "int")
                : "{\"type\":\"record\",\"name\":\"org.substringcomplexity.%s\",\"fields\":%s}"
                        .formatted(
                                column.getName(),
                                column.asGroupType().getFields().stream()
                                        .map(SchemaCopies::avroField)
                                        .toList());
        return "{\"name\":\"%s\",\"type\":[\"null\",%s],\"default\":null}".formatted(column.getName(), type);
    }

    /** Both call a double and a boolean what Parquet does. */
    private static String primitive(Type column, String integer) {
        PrimitiveTypeName type = column.asPrimitiveType().getPrimitiveTypeName();
        return '"' + (type == PrimitiveTypeName.INT32 ? integer : type.name().toLowerCase(Locale.ROOT)) + '"';
    }
}
