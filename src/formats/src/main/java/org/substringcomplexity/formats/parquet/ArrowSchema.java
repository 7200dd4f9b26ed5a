package org.substringcomplexity.formats.parquet;

import com.google.flatbuffers.FlatBufferBuilder;
import com.google.flatbuffers.Table;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.FloatingPoint;
import org.apache.arrow.flatbuf.Int;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.Precision;
import org.apache.arrow.flatbuf.Schema;
import org.apache.arrow.flatbuf.Type;

/**
 * Arrow's copy of a schema, which is a FlatBuffer. A FlatBuffer's references point only forward, so a new root in front
 * of the old bytes can use their fields as they are, of whatever type. Damaged bytes give an
 * {@link IllegalArgumentException} or an {@link IndexOutOfBoundsException}.
 */
final class ArrowSchema {
    static final String KEY = "ARROW:schema";

    /** Stands before the message's length, since Arrow 0.15. */
    private static final int CONTINUATION = -1;

    private static final int DEEPEST_NESTING = 128;

    private ArrowSchema() {}

    private static Message messageOf(String base64) {
        ByteBuffer framed = ByteBuffer.wrap(Base64.getDecoder().decode(base64));
        Message message = Message.getRootAsMessage(
                framed.position(framed.getInt(0) == CONTINUATION ? 8 : 4).slice());
        if (message.header(new Schema()) == null) {
            throw new IllegalArgumentException("Arrow's message holds no schema");
        }
        return message;
    }

    /** Returns for each of Parquet's primitive columns, in order, whether Arrow reads it as a dictionary. */
    static List<Boolean> dictionaries(String base64) {
        Schema schema = (Schema) messageOf(base64).header(new Schema());
        List<Boolean> leaves = new ArrayList<>();
        for (int i = 0; i < schema.fieldsLength(); i++) {
            addLeaves(schema.fields(i), 0, leaves);
        }
        return leaves;
    }

    private static void addLeaves(Field field, int depth, List<Boolean> leaves) {
        // Each field takes bytes of its own, unless damage has made references meet.
        if (depth > DEEPEST_NESTING || leaves.size() > field.getByteBuffer().limit()) {
            throw new IllegalArgumentException("Arrow's fields are no tree");
        }
        if (field.childrenLength() <= 0) {
            leaves.add(field.dictionary() != null);
        }
        for (int i = 0; i < field.childrenLength(); i++) {
            addLeaves(field.children(i), depth + 1, leaves);
        }
    }

    static String widen(String base64, org.apache.parquet.schema.Type column) {
        Message message = messageOf(base64);
        FlatBufferBuilder out = new FlatBufferBuilder();
        CopiedSchema old = new CopiedSchema(message, out);
        int[] fields =
                IntStream.concat(old.fields(), IntStream.of(field(column, out))).toArray();
        int schema = Schema.createSchema(
                out,
                ((Schema) message.header(new Schema())).endianness(),
                Schema.createFieldsVector(out, fields),
                old.vector(CopiedSchema.METADATA),
                old.vector(CopiedSchema.FEATURES));
        out.finish(Message.createMessage(out, message.version(), MessageHeader.Schema, schema, 0, 0));
        ByteBuffer framed = ByteBuffer.allocate(8 + out.offset()).order(ByteOrder.LITTLE_ENDIAN);
        framed.putInt(CONTINUATION).putInt(out.offset()).put(out.dataBuffer());
        return Base64.getEncoder().encodeToString(framed.array());
    }

    private static int field(org.apache.parquet.schema.Type column, FlatBufferBuilder out) {
        String name = column.getName();
        if (!column.isPrimitive()) {
            int[] children = column.asGroupType().getFields().stream()
                    .mapToInt(child -> field(child, out))
                    .toArray();
            return field(out, name, Type.Struct_, emptyTable(out), children);
        }
        return switch (column.asPrimitiveType().getPrimitiveTypeName()) {
            case DOUBLE ->
                field(out, name, Type.FloatingPoint, FloatingPoint.createFloatingPoint(out, Precision.DOUBLE));
            case INT32 -> field(out, name, Type.Int, Int.createInt(out, Integer.SIZE, true));
            case BOOLEAN -> field(out, name, Type.Bool, emptyTable(out));
            default -> throw new IllegalStateException("no value is stored as " + column);
        };
    }

    private static int field(FlatBufferBuilder out, String name, byte kind, int type, int... children) {
        return Field.createField(
                out, out.createString(name), true, kind, type, 0, Field.createChildrenVector(out, children), 0);
    }

    private static int emptyTable(FlatBufferBuilder out) {
        out.startTable(0);
        return out.endTable();
    }

    /** Copies a message to a builder, and gives the offsets there of its schema's parts, which Arrow's classes hide. */
    private static final class CopiedSchema extends Table {
        // The entries of Schema.fbs's table Schema.
        static final int FIELDS = 6;
        static final int METADATA = 8;
        static final int FEATURES = 10;

        /** The offset of the first copied byte. A builder counts from its end. */
        private final int start;

        CopiedSchema(Message message, FlatBufferBuilder out) {
            message.header(this);
            // The old bytes must stay aligned to 8. Then the builder also ends the new message so.
            out.prep(Long.BYTES, bb.limit());
            start = out.createByteVector(bb.duplicate()) - Integer.BYTES;
        }

        IntStream fields() {
            int entry = __offset(FIELDS);
            return IntStream.range(0, entry == 0 ? 0 : Objects.checkIndex(__vector_len(entry), bb.limit()))
                    .map(i -> follow(__vector(entry) + Integer.BYTES * i));
        }

        /** Returns 0 for one that is absent. */
        int vector(int entry) {
            return __offset(entry) == 0 ? 0 : follow(bb_pos + __offset(entry));
        }

        private int follow(int reference) {
            return start - Objects.checkIndex(__indirect(reference), bb.limit());
        }
    }
}
