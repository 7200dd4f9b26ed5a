package org.substringcomplexity.formats.parquet;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.formats.records.Edits;
import org.substringcomplexity.formats.records.OutputRecord;
import org.substringcomplexity.formats.records.RecordWriter;
import org.substringcomplexity.internal.StoredValue;

/** Writes rows to a file with the schema, the key-value metadata and the codec of the one that they came from. */
final class ParquetRowWriter implements RecordWriter {
    /** Several writers may each hold a row group. */
    private static final long ROW_GROUP_BYTES =
            Math.min(128 << 20, Runtime.getRuntime().maxMemory() / 32);

    private final ParquetFileWriter writer;
    private final ParquetProperties properties;
    private final CompressionCodecName codec;
    private final MessageType schema;
    private final Map<String, String> metadata;
    private final List<SchemaElement> spelling;
    private final StreamFile file = new StreamFile();
    private @Nullable RowGroup group;

    ParquetRowWriter(
            ParquetFileReader model, List<SchemaElement> spelling, List<StoredValue> added, OutputStream output)
            throws IOException {
        this.spelling = spelling;
        file.output = output;
        MessageType own = model.getFileMetaData().getSchema();
        List<Type> columns = new ArrayList<>(own.getFields());
        metadata = new HashMap<>(model.getFileMetaData().getKeyValueMetaData());
        if (!added.isEmpty()) {
            Edits.requireRoom(columns.stream().map(Type::getName).toList());
            Type values = typeOf(Edits.KEY, "", added);
            columns.add(values);
            SchemaCopies.widen(metadata, values);
        }
        schema = new MessageType(own.getName(), columns);
        codec = model.getRowGroups().stream()
                .flatMap(block -> block.getColumns().stream())
                .map(ColumnChunkMetaData::getCodec)
                .filter(name -> name != CompressionCodecName.UNCOMPRESSED)
                .findFirst()
                .orElse(CompressionCodecName.UNCOMPRESSED);
        properties = ParquetProperties.builder()
                .withValuesWriterFactory(new Categories(model))
                .withMinRowCountForPageSizeCheck(1)
                .withMaxRowCountForPageSizeCheck(100)
                .build();
        writer = new ParquetFileWriter(
                file, schema, ParquetFileWriter.Mode.CREATE, ROW_GROUP_BYTES, 0, null, properties);
        writer.start();
    }

    /** Returns the group of the values whose names start with a prefix. */
    private static Type typeOf(String name, String prefix, List<StoredValue> values) {
        Map<String, Type> fields = new LinkedHashMap<>();
        for (StoredValue value : values) {
            if (value.name().startsWith(prefix)) {
                String[] steps = value.name().substring(prefix.length()).split("\\.");
                PrimitiveTypeName type =
                        switch (value.kind()) {
                            case DOUBLE -> PrimitiveTypeName.DOUBLE;
                            case INTEGER -> PrimitiveTypeName.INT32;
                            case BOOLEAN -> PrimitiveTypeName.BOOLEAN;
                        };
                String step = steps[0];
                Type leaf = Types.optional(type).named(step);
                fields.put(step, steps.length > 1 ? typeOf(step, step + ".", values) : leaf);
            }
        }
        return new GroupType(Type.Repetition.OPTIONAL, name, List.copyOf(fields.values()));
    }

    @Override
    public void write(OutputRecord record) throws IOException {
        group = group == null ? new RowGroup() : group;
        RowSupport.write(record, schema, group.consumer);
        group.rows++;
        if (group.columns.getBufferedSize() >= ROW_GROUP_BYTES) {
            group.finish();
            group = null;
        }
    }

    @Override
    public void finish() throws IOException {
        if (group != null) {
            group.finish();
        }
        OutputStream output = file.output;
        ByteArrayOutputStream end = new ByteArrayOutputStream();
        file.output = end;
        writer.end(metadata);
        Footer.writeWith(spelling, end.toByteArray(), output);
    }

    /** Rows that wait in memory. The library's ParquetWriter would do this, but lets no one choose the encoders. */
    private final class RowGroup {
        private final ColumnChunkPageWriteStore pages = new ColumnChunkPageWriteStore(
                new ParquetCodecs().getCompressor(ParquetCodecs.writable(codec)),
                schema,
                properties.getAllocator(),
                properties.getColumnIndexTruncateLength(),
                properties.getPageWriteChecksumEnabled());
        private final ColumnWriteStore columns = properties.newColumnWriteStore(schema, pages);
        private final RecordConsumer consumer =
                new ColumnIOFactory().getColumnIO(schema).getRecordWriter(columns);
        private long rows;

        void finish() throws IOException {
            try (pages;
                    columns) {
                consumer.flush();
                writer.startBlock(rows);
                columns.flush();
                pages.flushToFileWriter(writer);
                writer.endBlock();
            }
        }
    }

    /** The library's view of a stream that someone else closes. */
    private static final class StreamFile extends PositionOutputStream implements OutputFile {
        private OutputStream output;
        private long position;

        @Override
        public long getPos() {
            return position;
        }

        @Override
        public void write(int unit) throws IOException {
            output.write(unit);
            position++;
        }

        @Override
        public void write(byte[] bytes, int start, int length) throws IOException {
            output.write(bytes, start, length);
            position += length;
        }

        @Override
        public PositionOutputStream create(long blockSize) {
            return this;
        }

        @Override
        public PositionOutputStream createOrOverwrite(long blockSize) {
            return create(blockSize);
        }

        @Override
        public boolean supportsBlockSize() {
            return false;
        }

        @Override
        public long defaultBlockSize() {
            return 0;
        }
    }
}
