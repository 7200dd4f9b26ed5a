package org.substringcomplexity.formats.parquet;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.util.List;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;

/**
 * A file's footer as it is spelled. The library's own view drops a logical type that it does not know, and adds one to
 * a column that has only an older kind of annotation. Some readers then see another type.
 */
final class Footer {
    /** The footer's length and the magic number follow it. */
    private static final int TAIL = 2 * Integer.BYTES;

    private Footer() {}

    /** Returns a file's schema, or refuses one that could not be written again. */
    static List<SchemaElement> schemaOf(Path file) throws IOException {
        try (RandomAccessFile raw = new RandomAccessFile(file.toFile(), "r")) {
            raw.seek(raw.length() - TAIL);
            raw.seek(raw.length() - TAIL - Integer.reverseBytes(raw.readInt()));
            List<SchemaElement> schema = Util.readFileMetaData(
                            new BufferedInputStream(Channels.newInputStream(raw.getChannel())))
                    .getSchema();
            for (SchemaElement column : schema) {
                if (column.isSetLogicalType() && !column.getLogicalType().isSet()) {
                    throw new IOException(
                            "column [" + column.getName() + "] has a type that is too new to be written again");
                }
            }
            return schema;
        }
    }

    /** Writes the end of a file, with the first columns of its footer spelled as in a schema. */
    static void writeWith(List<SchemaElement> schema, byte[] end, OutputStream output) throws IOException {
        ByteBuffer tail = ByteBuffer.wrap(end).order(ByteOrder.LITTLE_ENDIAN);
        int start = end.length - TAIL - tail.getInt(end.length - TAIL);
        FileMetaData footer = Util.readFileMetaData(new ByteArrayInputStream(end, start, end.length - start));
        for (int i = 1; i < schema.size(); i++) {
            footer.getSchema().set(i, schema.get(i));
        }
        ByteArrayOutputStream spelled = new ByteArrayOutputStream();
        Util.writeFileMetaData(footer, spelled);
        tail.putInt(end.length - TAIL, spelled.size());
        output.write(end, 0, start);
        spelled.writeTo(output);
        output.write(end, end.length - TAIL, TAIL);
    }
}
