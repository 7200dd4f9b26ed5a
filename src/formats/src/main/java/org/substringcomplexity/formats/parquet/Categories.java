package org.substringcomplexity.formats.parquet;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.DictionaryPageReadStore;
import org.apache.parquet.column.values.ValuesWriter;
import org.apache.parquet.column.values.dictionary.DictionaryValuesWriter.PlainBinaryDictionaryValuesWriter;
import org.apache.parquet.column.values.factory.DefaultValuesWriterFactory;
import org.apache.parquet.column.values.factory.ValuesWriterFactory;
import org.apache.parquet.column.values.fallback.FallbackValuesWriter;
import org.apache.parquet.column.values.plain.PlainValuesWriter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;

/**
 * Encoders that keep Arrow's categories. Arrow takes them, and their order, from a column's dictionary page, in which
 * the usual encoder would put only the values that occur, as they occur.
 */
final class Categories implements ValuesWriterFactory {
    private final ValuesWriterFactory usual = new DefaultValuesWriterFactory();
    private final Map<ColumnDescriptor, Dictionary> dictionaries = new HashMap<>();
    private ParquetProperties properties = ParquetProperties.builder().build();

    /** Takes the first row group's dictionaries, as a table with one list of categories repeats it in each. */
    Categories(ParquetFileReader model) throws IOException {
        List<ColumnDescriptor> columns = model.getFileMetaData().getSchema().getColumns();
        List<Boolean> wanted = wanted(model.getFileMetaData().getKeyValueMetaData());
        if (model.getRowGroups().isEmpty() || wanted.size() != columns.size()) {
            return;
        }
        try (DictionaryPageReadStore store = model.getDictionaryReader(0)) {
            for (int i = 0; i < columns.size(); i++) {
                ColumnDescriptor column = columns.get(i);
                boolean binary = column.getPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.BINARY;
                DictionaryPage page = wanted.get(i) && binary ? store.readDictionaryPage(column) : null;
                if (page != null) {
                    dictionaries.put(column, page.getEncoding().initDictionary(column, page));
                }
            }
        } catch (RuntimeException e) {
            throw new IOException(ParquetCodecs.explain(e), e);
        }
    }

    private static List<Boolean> wanted(Map<String, String> metadata) {
        try {
            String schema = metadata.get(ArrowSchema.KEY);
            return schema == null ? List.of() : ArrowSchema.dictionaries(schema);
        } catch (IllegalArgumentException | IndexOutOfBoundsException damaged) {
            return List.of();
        }
    }

    @Override
    public void initialize(ParquetProperties chosen) {
        properties = chosen;
        usual.initialize(chosen);
    }

    @Override
    public ValuesWriter newValuesWriter(ColumnDescriptor column) {
        Dictionary categories = dictionaries.get(column);
        if (categories == null) {
            return usual.newValuesWriter(column);
        }
        return FallbackValuesWriter.of(
                new Encoder(categories, properties),
                new PlainValuesWriter(
                        properties.getInitialSlabSize(), properties.getPageSizeThreshold(), properties.getAllocator()));
    }

    /** Starts with the categories, and gives way to plain values only if further ones outgrow the usual limit. */
    private static final class Encoder extends PlainBinaryDictionaryValuesWriter {
        @SuppressWarnings("deprecation") // the encoding of version 1, which the other columns have too
        Encoder(Dictionary categories, ParquetProperties properties) {
            super(
                    bytesOf(categories) + properties.getDictionaryPageSizeThreshold(),
                    Encoding.PLAIN_DICTIONARY,
                    Encoding.PLAIN_DICTIONARY,
                    properties.getAllocator());
            for (int id = 0; id <= categories.getMaxId(); id++) {
                writeBytes(categories.decodeToBinary(id));
            }
            // This forgets the values, and keeps the dictionary.
            reset();
        }

        private static int bytesOf(Dictionary categories) {
            return IntStream.rangeClosed(0, categories.getMaxId())
                    .map(id -> Integer.BYTES + categories.decodeToBinary(id).length())
                    .sum();
        }

        @Override
        public boolean isCompressionSatisfying(long rawSize, long encodedSize) {
            return true;
        }
    }
}
