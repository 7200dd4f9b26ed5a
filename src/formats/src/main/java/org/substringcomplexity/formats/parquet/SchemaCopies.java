package org.substringcomplexity.formats.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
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
            return new String(JsonValues.toLine(wider), UTF_8).strip();
        } catch (IllegalArgumentException notJson) {
            return null;
        }
    }

    private static String sparkField(Type column) {
        String struct = "{\"type\":\"struct\",\"fields\":%2$s}";
        String type = typeOf(column, "integer", struct, SchemaCopies::sparkField);
        return "{\"name\":\"%s\",\"type\":%s,\"nullable\":true,\"metadata\":{}}".formatted(column.getName(), type);
    }

    /** A record's name must be unique, hence the namespace. */
    private static String avroField(Type column) {
        String record = "{\"type\":\"record\",\"name\":\"org.substringcomplexity.%s\",\"fields\":%s}";
        String type = typeOf(column, "int", record, SchemaCopies::avroField);
        return "{\"name\":\"%s\",\"type\":[\"null\",%s],\"default\":null}".formatted(column.getName(), type);
    }

    /** Both call a double and a boolean what Parquet does. A group's format takes its name and its fields. */
    private static String typeOf(Type column, String integer, String group, Function<Type, String> field) {
        if (!column.isPrimitive()) {
            List<Type> fields = column.asGroupType().getFields();
            return group.formatted(column.getName(), fields.stream().map(field).toList());
        }
        PrimitiveTypeName type = column.asPrimitiveType().getPrimitiveTypeName();
        return '"' + (type == PrimitiveTypeName.INT32 ? integer : type.name().toLowerCase(Locale.ROOT)) + '"';
    }
}
