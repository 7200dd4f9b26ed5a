package org.substringcomplexity.input.parquet;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.conf.ParquetConfiguration;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.substringcomplexity.input.records.Edits;
import org.substringcomplexity.input.records.InputRecord;
import org.substringcomplexity.input.records.RecordWriter;
import org.substringcomplexity.internal.StoredValue;

/** Writes rows to a file with the schema, the key-value metadata and the codec of the one that they came from. */
final class ParquetRowWriter implements RecordWriter {
    /** Several writers may each hold a row group. */
    private static final long ROW_GROUP_BYTES =
            Math.min(128 << 20, Runtime.getRuntime().maxMemory() / 32);

    /** Other libraries' copies of the schema. Readers would trust them, and miss or refuse an added column. */
    private static final Set<String> SCHEMA_KEYS =
            Set.of("ARROW:schema", "org.apache.spark.sql.parquet.row.metadata", "parquet.avro.schema", "avro.schema");

    private final ParquetWriter<InputRecord> writer;
    private final List<SchemaElement> spelling;
    private final OutputStream output;
    private final StreamFile file;

    ParquetRowWriter(ParquetMetadata model, List<SchemaElement> spelling, List<StoredValue> added, OutputStream output)
            throws IOException {
        this.spelling = spelling;
        this.output = output;
        file = new StreamFile(output);
        MessageType schema = model.getFileMetaData().getSchema();
        Map<String, String> metadata = new HashMap<>(model.getFileMetaData().getKeyValueMetaData());
        if (!added.isEmpty()) {
            Edits.requireRoom(schema.getFields().stream().map(Type::getName).toList());
            schema = new MessageType(
                    schema.getName(),
                    Stream.concat(schema.getFields().stream(), Stream.of(typeOf(Edits.KEY, "", added)))
                            .toList());
            metadata.keySet().removeAll(SCHEMA_KEYS);
        }
        CompressionCodecName codec = model.getBlocks().stream()
                .flatMap(block -> block.getColumns().stream())
                .map(ColumnChunkMetaData::getCodec)
                .filter(name -> name != CompressionCodecName.UNCOMPRESSED)
                .findFirst()
                .orElse(CompressionCodecName.UNCOMPRESSED);
        writer = new Builder(file, new RowSupport(schema, metadata))
                .withConf(new PlainParquetConfiguration())
                .withCodecFactory(new ParquetCodecs())
                .withCompressionCodec(ParquetCodecs.writable(codec))
                .withRowGroupSize(ROW_GROUP_BYTES)
                .withMinRowCountForPageSizeCheck(1)
                .withMaxRowCountForPageSizeCheck(100)
                .build();
    }

    /** Returns the group of the values whose names start with a prefix. */
    private static Type typeOf(String name, String prefix, List<StoredValue> values) {
        Map<String, Type> fields = new LinkedHashMap<>();
        for (StoredValue value : values) {
            if (value.name().startsWith(prefix)) {
                String[] steps = value.name().substring(prefix.length()).split("\\.");
                fields.computeIfAbsent(
                        steps[0],
                        step -> steps.length > 1
                                ? typeOf(step, step + ".", values)
                                : Types.optional(
                                                switch (value.kind()) {
                                                    case DOUBLE -> PrimitiveTypeName.DOUBLE;
                                                    case INTEGER -> PrimitiveTypeName.INT32;
                                                    case BOOLEAN -> PrimitiveTypeName.BOOLEAN;
                                                })
                                        .named(step));
            }
        }
        return new GroupType(Type.Repetition.OPTIONAL, name, List.copyOf(fields.values()));
    }

    @Override
    public void write(InputRecord record) throws IOException {
        writer.write(record);
    }

    @Override
    public void finish() throws IOException {
        ByteArrayOutputStream end = new ByteArrayOutputStream();
        file.output = end;
        writer.close();
        Footer.writeWith(spelling, end.toByteArray(), output);
    }

    private static final class Builder extends ParquetWriter.Builder<InputRecord, Builder> {
        private final RowSupport support;

        Builder(OutputFile file, RowSupport support) {
            super(file);
            this.support = support;
        }

        @Override
        protected Builder self() {
            return this;
        }

        @Override
        protected WriteSupport<InputRecord> getWriteSupport(ParquetConfiguration unused) {
            return support;
        }

        @Override
        @SuppressWarnings("deprecation") // the library demands it
        protected WriteSupport<InputRecord> getWriteSupport(Configuration unused) {
            return support;
        }
    }

    /** The library's view of a stream that someone else closes. */
    private static final class StreamFile implements OutputFile {
        private OutputStream output;

        StreamFile(OutputStream output) {
            this.output = output;
        }

        @Override
        public PositionOutputStream create(long blockSize) {
            return new PositionOutputStream() {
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
            };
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
