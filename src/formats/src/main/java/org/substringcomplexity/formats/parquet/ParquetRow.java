package org.substringcomplexity.formats.parquet;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveStringifier;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.formats.error.BrokenRecord;
import org.substringcomplexity.formats.records.Edits;
import org.substringcomplexity.formats.records.InputRecord;
import org.substringcomplexity.formats.records.JsonRecordSyntax;
import org.substringcomplexity.formats.records.JsonValues;
import org.substringcomplexity.formats.records.OutputRecord;
import org.substringcomplexity.formats.records.SizeLimit;
import org.substringcomplexity.formats.stream.Utf8Stream;

/** One row, with what its JSON would parse to. Times become ISO 8601, and bytes that are not text stay bytes. */
final class ParquetRow implements InputRecord {
    private static final int JULIAN_DAY_OF_EPOCH = 2_440_588;

    /** What a value costs beside its text. */
    private static final int BYTES_PER_VALUE = 8;

    private final SizeLimit limit;
    private final long row;
    final Group root;

    /** The group, field and index that each string was decoded from. */
    private final Map<Object, List<Object>> cells = new IdentityHashMap<>();

    private Map<String, Object> fields = Map.of();
    private @Nullable String problem;
    private long size;

    /** A row is broken if it is too large, as one entry of a dictionary can be used many times. */
    ParquetRow(long row, Group root, SizeLimit limit) {
        this.row = row;
        this.root = root;
        this.limit = limit;
        try {
            fields = objectOf(root);
        } catch (BrokenRecord | NumberFormatException | DateTimeException e) {
            problem = e.getMessage();
        }
    }

    @Override
    public long line() {
        return row;
    }

    @Override
    public int size() {
        return (int) Math.min(size, Integer.MAX_VALUE);
    }

    @Override
    public Map<String, Object> fields() {
        if (problem != null) {
            throw new BrokenRecord(problem);
        }
        return fields;
    }

    @Override
    public byte[] bytes() {
        return JsonValues.toLine(fields());
    }

    @Override
    public OutputRecord edited(Map<String, Object> ownFields, Edits edits) {
        return new Edited(this, edits);
    }

    /** A row with its edits, which the writer applies. */
    record Edited(ParquetRow row, Edits edits) implements OutputRecord {
        /** Returns the new strings by their group, field and index. Groups are compared by identity. */
        Map<List<Object>, String> replacements() {
            Map<List<Object>, String> replacements = new HashMap<>();
            edits.texts().forEach((place, text) -> replacements.put(row.cells.get(place.get()), text));
            return replacements;
        }

        @Override
        public byte[] bytes() {
            return JsonRecordSyntax.INSTANCE.edit(row.bytes(), row.fields(), edits);
        }
    }

    private Map<String, Object> objectOf(Group group) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int field = 0; field < group.getType().getFieldCount(); field++) {
            object.put(group.getType().getFieldName(field), fieldOf(group, field));
        }
        return object;
    }

    private @Nullable Object fieldOf(Group group, int field) {
        int count = group.getFieldRepetitionCount(field);
        if (!group.getType().getType(field).isRepetition(Type.Repetition.REPEATED)) {
            return count == 0 ? null : valueOf(group, field, 0);
        }
        return IntStream.range(0, count)
                .mapToObj(index -> valueOf(group, field, index))
                .toList();
    }

    private Object valueOf(Group parent, int field, int index) {
        count(BYTES_PER_VALUE);
        Type type = parent.getType().getType(field);
        if (type.isPrimitive()) {
            Object value = primitiveOf(parent, field, index, type.asPrimitiveType());
            if (value instanceof String text
                    && type.asPrimitiveType().getPrimitiveTypeName() == PrimitiveType.PrimitiveTypeName.BINARY) {
                cells.put(text, List.of(parent, field, index));
            }
            return value;
        }
        Group group = parent.getGroup(field, index);
        LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
        if (meaning instanceof LogicalTypeAnnotation.ListLogicalTypeAnnotation) {
            return listOf(group);
        }
        return meaning instanceof LogicalTypeAnnotation.MapLogicalTypeAnnotation ? mapOf(group) : objectOf(group);
    }

    /** Older writers repeat the element itself, and newer ones a wrapper around it. The format says which. */
    private Object listOf(Group list) {
        Type repeated = list.getType().getType(0);
        boolean wrapped = repeated instanceof GroupType wrapper
                && wrapper.getFieldCount() == 1
                && !wrapper.getType(0).isRepetition(Type.Repetition.REPEATED)
                && !wrapper.getName().equals("array")
                && !wrapper.getName().equals(list.getType().getName() + "_tuple");
        List<@Nullable Object> elements = new ArrayList<>();
        for (int i = 0; i < list.getFieldRepetitionCount(0); i++) {
            elements.add(wrapped ? fieldOf(list.getGroup(0, i), 0) : valueOf(list, 0, i));
        }
        return elements;
    }

    private Object mapOf(Group map) {
        Map<String, @Nullable Object> entries = new LinkedHashMap<>();
        for (int i = 0; i < map.getFieldRepetitionCount(0); i++) {
            Group entry = map.getGroup(0, i);
            entries.put(
                    String.valueOf(fieldOf(entry, 0)), entry.getType().getFieldCount() > 1 ? fieldOf(entry, 1) : null);
        }
        return entries;
    }

    private Object primitiveOf(Group parent, int field, int index, PrimitiveType type) {
        PrimitiveStringifier writer = type.stringifier();
        return switch (type.getPrimitiveTypeName()) {
            case BOOLEAN -> parent.getBoolean(field, index);
            case FLOAT -> parent.getFloat(field, index);
            case DOUBLE -> parent.getDouble(field, index);
            case INT32 -> numberOrText(writer.stringify(parent.getInteger(field, index)), type);
            case INT64 -> numberOrText(writer.stringify(parent.getLong(field, index)), type);
            case INT96 -> timeOf(NanoTime.fromBinary(parent.getInt96(field, index)));
            case BINARY, FIXED_LEN_BYTE_ARRAY -> binaryOf(parent.getBinary(field, index), type);
        };
    }

    private static Object numberOrText(String written, PrimitiveType type) {
        LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
        boolean number = meaning == null
                || meaning instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation
                || meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
        return number ? new BigDecimal(written) : written;
    }

    private static String timeOf(NanoTime time) {
        long days = (long) time.getJulianDay() - JULIAN_DAY_OF_EPOCH;
        return Instant.ofEpochSecond(TimeUnit.DAYS.toSeconds(days), time.getTimeOfDayNanos())
                .toString();
    }

    private Object binaryOf(Binary binary, PrimitiveType type) {
        count(binary.length());
        LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
        if (meaning instanceof LogicalTypeAnnotation.Float16LogicalTypeAnnotation) {
            return Float.parseFloat(type.stringifier().stringify(binary));
        }
        if (meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation
                || meaning != null
                        && type.getPrimitiveTypeName() == PrimitiveType.PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY) {
            return numberOrText(type.stringifier().stringify(binary), type);
        }
        byte[] bytes = binary.getBytes();
        try {
            // Older writers do not mark their strings.
            return Utf8Stream.decode(bytes);
        } catch (BrokenRecord notText) {
            if (meaning instanceof LogicalTypeAnnotation.StringLogicalTypeAnnotation) {
                throw new BrokenRecord("the string in column [" + type.getName() + "] is not valid UTF-8", notText);
            }
            return bytes;
        }
    }

    private void count(int bytes) {
        size += bytes;
        if (size > limit.bytes()) {
            throw new BrokenRecord(limit.refusal());
        }
    }
}
