package org.substringcomplexity.formats.parquet;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.formats.records.InputRecord;
import org.substringcomplexity.formats.records.RecordReader;
import org.substringcomplexity.formats.records.RecordWriter;
import org.substringcomplexity.formats.records.SizeLimit;
import org.substringcomplexity.formats.records.TextSelector;
import org.substringcomplexity.internal.StoredValue;

/** The rows of a Parquet file. One row group's columns are in memory at a time, as they are compressed in the file. */
public final class ParquetRecords implements RecordReader {
    private final ParquetFileReader file;
    private final MessageType schema;
    private final SizeLimit limit;
    private final Path path;
    private final @Nullable Path copy;
    private org.apache.parquet.io.@Nullable RecordReader<Group> rows;
    private long rowsLeft;
    private long row;

    private ParquetRecords(Path path, @Nullable Path copy, @Nullable TextSelector only, SizeLimit limit)
            throws IOException {
        this.path = path;
        this.copy = copy;
        this.limit = limit;
        file = ParquetFileReader.open(
                new LocalInputFile(path),
                ParquetReadOptions.builder(new PlainParquetConfiguration())
                        .withCodecFactory(new ParquetCodecs())
                        .withPageChecksumVerification(true)
                        .build());
        MessageType all = file.getFileMetaData().getSchema();
        schema = only == null ? all : neededColumns(all, only);
        file.setRequestedSchema(schema);
    }

    /**
     * @param path null for a pipe or an archive, whose content is copied to a temporary file
     * @param only if not null, only its columns and the id are read
     */
    public static RecordReader open(
            InputStream content, @Nullable Path path, @Nullable TextSelector only, SizeLimit limit) throws IOException {
        Path copy = path == null ? copyOf(content) : null;
        try {
            return new ParquetRecords(copy == null ? path : copy, copy, only, limit);
        } catch (IOException | RuntimeException e) {
            throw new IOException("not a whole Parquet file: its footer is missing, damaged or encrypted", e);
        }
    }

    private static Path copyOf(InputStream content) throws IOException {
        Path copy;
        try {
            copy = Files.createTempFile("substring-complexity-", ".parquet");
        } catch (IOException e) {
            throw new IOException(
                    "Parquet from a pipe or an archive needs a temporary file, but "
                            + System.getProperty("java.io.tmpdir")
                            + " cannot be written; name another folder with -Djava.io.tmpdir=FOLDER"
                            + " in JAVA_OPTS or after java",
                    e);
        }
        copy.toFile().deleteOnExit();
        try (OutputStream output = Files.newOutputStream(copy)) {
            content.transferTo(output);
        }
        return copy;
    }

    @Override
    public RecordWriter writer(OutputStream output, List<StoredValue> added) throws IOException {
        return new ParquetRowWriter(file, Footer.schemaOf(path), added, output);
    }

    /** Without a plain column for the text, all are read, as the text may be in any. */
    private static MessageType neededColumns(MessageType all, TextSelector selector) {
        Predicate<Type> holdsText = column -> selector.startsAt(column.getName());
        if (all.getFields().stream()
                .noneMatch(holdsText.and(column -> column.isPrimitive() || !selector.isDefault()))) {
            return all;
        }
        Stream<Type> needed = all.getFields().stream()
                .filter(holdsText.or(column -> column.getName().equals("id")));
        return new MessageType(all.getName(), needed.toList());
    }

    @Override
    public @Nullable InputRecord next() throws IOException {
        Group group;
        try {
            while (rowsLeft == 0 || rows == null) {
                rows = null;
                PageReadStore pages = file.readNextRowGroup();
                if (pages == null) {
                    return null;
                }
                rowsLeft = pages.getRowCount();
                rows = new ColumnIOFactory(file.getFileMetaData().getCreatedBy())
                        .getColumnIO(schema, file.getFileMetaData().getSchema())
                        .getRecordReader(pages, new GroupRecordConverter(schema));
            }
            group = rows.read();
        } catch (IOException | RuntimeException e) {
            throw new IOException("row " + (row + 1) + ": " + ParquetCodecs.explain(e) + "; the rest is not read", e);
        } catch (OutOfMemoryError e) {
            rows = null;
            throw new IOException(heapAdvice(), e);
        }
        rowsLeft--;
        return new ParquetRow(++row, group, limit);
    }

    private String heapAdvice() {
        LongStream sizes = file.getRowGroups().stream().mapToLong(BlockMetaData::getCompressedSize);
        long megabytes = 1 + (sizes.max().orElse(0) >> 20);
        long heap = Runtime.getRuntime().maxMemory() >> 20;
        String cause = 4 * megabytes > heap
                ? "a whole row group must fit the " + heap + " MB heap, and the largest has " + megabytes + " MB"
                : "the " + heap + " MB heap ran out while pages were unpacked, which may hold far more than the "
                        + megabytes + " MB of the largest packed row group";
        return cause + "; raise it with -Xmx" + Math.max(2 * heap, 3 * megabytes + 128)
                + "m in JAVA_OPTS or after java, or write the file again with smaller row groups and pages";
    }

    @Override
    public void close() throws IOException {
        file.close();
        if (copy != null) {
            Files.deleteIfExists(copy);
        }
    }
}
