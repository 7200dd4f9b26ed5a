package org.substringcomplexity.input.parquet;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Deque;
import java.util.List;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * Arrow's copy of a schema: a FlatBuffer, laid out as in Arrow's Message.fbs and Schema.fbs. A FlatBuffer's references
 * point only forward, so a new root in front of the old bytes can use their fields as they are, of whatever type.
 * Damaged bytes give an {@link IllegalArgumentException} or an {@link IndexOutOfBoundsException}.
 */
final class ArrowSchema {
    static final String KEY = "ARROW:schema";

    /** Stands before the message's length, since Arrow 0.15. */
    private static final int CONTINUATION = -1;

    // The slots of the tables Message, Schema and Field.
    private static final int VERSION = 0;
    private static final int HEADER = 2;
    private static final int ENDIANNESS = 0;
    private static final int FIELDS = 1;
    private static final int METADATA = 2;
    private static final int FEATURES = 3;
    private static final int DICTIONARY = 4;
    private static final int CHILDREN = 5;

    // Members of the unions MessageHeader and Type, and of the enum Precision.
    private static final int SCHEMA = 1;
    private static final int INT = 2;
    private static final int FLOATING_POINT = 3;
    private static final int BOOL = 6;
    private static final int STRUCT = 13;
    private static final int DOUBLE = 2;

    private static final int TRUE = 1;
    private static final int DEEPEST_NESTING = 128;

    private final ByteBuffer old;
    private final Place message;
    private final Place schema;

    /** What is put in front of the old bytes, which start at 0. */
    private final Deque<ByteBuffer> front = new ArrayDeque<>();

    private int start;

    /** Where a table, a vector or a string starts. */
    private record Place(int at) {}

    private ArrowSchema(String base64) {
        ByteBuffer framed = ByteBuffer.wrap(Base64.getDecoder().decode(base64));
        old = framed.position(framed.getInt(0) == CONTINUATION ? 8 : 4).slice().order(ByteOrder.LITTLE_ENDIAN);
        message = follow(0);
        Place header = reference(message, HEADER);
        if (header == null) {
            throw new IllegalArgumentException("Arrow's message holds no schema");
        }
        schema = header;
    }

    /** Returns for each of Parquet's primitive columns, in order, whether Arrow reads it as a dictionary. */
    static List<Boolean> dictionaries(String base64) {
        ArrowSchema arrow = new ArrowSchema(base64);
        List<Boolean> leaves = new ArrayList<>();
        arrow.tables(arrow.schema, FIELDS).forEach(field -> arrow.addLeaves(field, 0, leaves));
        return leaves;
    }

    private void addLeaves(Place field, int depth, List<Boolean> leaves) {
        // Each field takes bytes of its own, unless damage has made references meet.
        if (depth > DEEPEST_NESTING || leaves.size() > old.limit()) {
            throw new IllegalArgumentException("Arrow's fields are no tree");
        }
        List<Place> children = tables(field, CHILDREN);
        if (children.isEmpty()) {
            leaves.add(reference(field, DICTIONARY) != null);
        }
        children.forEach(child -> addLeaves(child, depth + 1, leaves));
    }

    /** Returns the schema with one more column at its end. */
    static String widen(String base64, Type column) {
        return new ArrowSchema(base64).with(column);
    }

    private String with(Type column) {
        List<Place> fields = new ArrayList<>(tables(schema, FIELDS));
        fields.add(field(column));
        Place wider = table(
                shortOf(schema, ENDIANNESS), vector(fields), reference(schema, METADATA), reference(schema, FEATURES));
        Place root = table(shortOf(message, VERSION), SCHEMA, wider);
        // The old bytes must stay aligned to 8, and the message must end so.
        refer(prepend(start % 8 == 0 ? 8 : 4), root);
        int length = (old.limit() - start + 7) / 8 * 8;
        ByteBuffer framed = ByteBuffer.allocate(8 + length).order(ByteOrder.LITTLE_ENDIAN);
        framed.putInt(CONTINUATION).putInt(length);
        front.forEach(part -> framed.put(part.array()));
        return Base64.getEncoder().encodeToString(framed.put(old).array());
    }

    /** Returns where a slot's value is, or 0 if it has none. */
    private int find(Place table, int slot) {
        int layout = table.at - old.getInt(table.at);
        int entry = 4 + 2 * slot;
        int offset = entry < old.getChar(layout) ? old.getChar(layout + entry) : 0;
        return offset == 0 ? 0 : table.at + offset;
    }

    private int shortOf(Place table, int slot) {
        int at = find(table, slot);
        return at == 0 ? 0 : old.getShort(at);
    }

    private @Nullable Place reference(Place table, int slot) {
        int at = find(table, slot);
        return at == 0 ? null : follow(at);
    }

    private Place follow(int at) {
        return new Place(at + old.getInt(at));
    }

    private List<Place> tables(Place table, int slot) {
        Place vector = reference(table, slot);
        List<Place> tables = new ArrayList<>();
        for (int i = 0; vector != null && i < old.getInt(vector.at); i++) {
            tables.add(follow(vector.at + 4 + 4 * i));
        }
        return tables;
    }

    private Place field(Type column) {
        if (!column.isPrimitive()) {
            return field(column, STRUCT, table(), column.asGroupType().getFields());
        }
        return switch (column.asPrimitiveType().getPrimitiveTypeName()) {
            case DOUBLE -> field(column, FLOATING_POINT, table(DOUBLE), List.of());
            case INT32 -> field(column, INT, table(Integer.SIZE, TRUE), List.of());
            case BOOLEAN -> field(column, BOOL, table(), List.of());
            default -> throw new IllegalStateException("no value is stored as " + column);
        };
    }

    private Place field(Type column, int kind, Place type, List<Type> children) {
        Place inner = vector(children.stream().map(this::field).toList());
        return table(string(column.getName()), TRUE, kind, type, null, inner);
    }

    /** @param slots each a place, null, or a number, whose four little-endian bytes also serve for a narrower type */
    private Place table(@Nullable Object... slots) {
        int layoutSize = 4 + 2 * slots.length;
        ByteBuffer table = prepend(4 + 4 * slots.length).putInt(padded(layoutSize));
        Place place = new Place(start);
        for (Object slot : slots) {
            if (slot instanceof Place target) {
                refer(table, target);
            } else {
                table.putInt(slot == null ? 0 : (Integer) slot);
            }
        }
        ByteBuffer layout = prepend(layoutSize).putChar((char) layoutSize).putChar((char) table.capacity());
        for (int slot = 0; slot < slots.length; slot++) {
            layout.putChar((char) (slots[slot] == null ? 0 : 4 + 4 * slot));
        }
        return place;
    }

    private Place vector(List<Place> tables) {
        ByteBuffer vector = prepend(4 + 4 * tables.size()).putInt(tables.size());
        tables.forEach(table -> refer(vector, table));
        return new Place(start);
    }

    private Place string(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        prepend(4 + bytes.length + 1).putInt(bytes.length).put(bytes);
        return new Place(start);
    }

    /** @param part the one that was prepended last */
    private void refer(ByteBuffer part, Place target) {
        part.putInt(target.at - (start + part.position()));
    }

    private ByteBuffer prepend(int size) {
        start -= padded(size);
        front.push(ByteBuffer.allocate(padded(size)).order(ByteOrder.LITTLE_ENDIAN));
        return front.element();
    }

    private static int padded(int size) {
        return (size + 3) / 4 * 4;
    }
}
