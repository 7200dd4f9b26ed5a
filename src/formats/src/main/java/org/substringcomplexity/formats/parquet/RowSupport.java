package org.substringcomplexity.formats.parquet;

import java.util.List;
import java.util.Map;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.substringcomplexity.formats.records.Edits;
import org.substringcomplexity.formats.records.OutputRecord;

/** Hands a row's values to Parquet's writer as they were read, but for its edits. */
final class RowSupport {
    private RowSupport() {}

    /** @param schema that of the rows, and then the group of any added values */
    static void write(OutputRecord record, MessageType schema, RecordConsumer out) {
        out.startMessage();
        if (record instanceof ParquetRow.Edited edited) {
            writeFields(edited.row().root, edited.replacements(), out);
            if (!edited.edits().columns().isEmpty()) {
                writeAdded(schema, Map.of(Edits.KEY, edited.edits().values()), out);
            }
        } else {
            writeFields(((ParquetRow) record).root, Map.of(), out);
        }
        out.endMessage();
    }

    private static void writeFields(Group group, Map<List<Object>, String> replacements, RecordConsumer out) {
        for (int field = 0; field < group.getType().getFieldCount(); field++) {
            Type type = group.getType().getType(field);
            if (group.getFieldRepetitionCount(field) == 0) {
                continue;
            }
            out.startField(type.getName(), field);
            for (int index = 0; index < group.getFieldRepetitionCount(field); index++) {
                String text = replacements.isEmpty() ? null : replacements.get(List.of(group, field, index));
                if (text != null) {
                    out.addBinary(Binary.fromString(text));
                } else if (type.isPrimitive()) {
                    group.writeValue(field, index, out);
                } else {
                    out.startGroup();
                    writeFields(group.getGroup(field, index), replacements, out);
                    out.endGroup();
                }
            }
            out.endField(type.getName(), field);
        }
    }

    private static void writeAdded(GroupType type, Map<?, ?> values, RecordConsumer out) {
        values.forEach((key, value) -> {
            String name = key.toString();
            out.startField(name, type.getFieldIndex(name));
            if (value instanceof Map<?, ?> inner) {
                out.startGroup();
                writeAdded(type.getType(name).asGroupType(), inner, out);
                out.endGroup();
            } else if (value instanceof Double number) {
                out.addDouble(number);
            } else if (value instanceof Integer number) {
                out.addInteger(number);
            } else {
                out.addBoolean((Boolean) value);
            }
            out.endField(name, type.getFieldIndex(name));
        });
    }
}
