package org.substringcomplexity.formats.parquet;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.Schema;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.parquet.schema.Type;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.substringcomplexity.SubstringComplexity;
import org.substringcomplexity.formats.records.Edits;
import org.substringcomplexity.formats.records.InputRecord;
import org.substringcomplexity.formats.records.RecordReader;
import org.substringcomplexity.formats.records.RecordWriter;
import org.substringcomplexity.formats.records.SizeLimit;
import org.substringcomplexity.internal.StoredValue;

/**
 * pyarrow wrote the input, with a large string, a duration, a time in Tokyo, and a struct whose grades are high, low
 * and high of the ordered categories low, mid and high. Arrow's Java library reads the schemas.
 */
public class ArrowTest {
    private static final List<StoredValue> DELTA = List.of(StoredValue.named("delta", "test", List.of()));
    private static final Type GROUP = MessageTypeParser.parseMessageType("""
        message m {
          optional group a {
            optional int32 k; optional boolean truncated; optional group loop { optional double score; }
          }
        }""").getType(0);

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    private Path input;

    @Before
    public void find() throws Exception {
        input = Path.of(getClass().getResource("pyarrow.parquet").toURI());
    }

    private static ParquetFileReader open(Path file) throws IOException {
        return ParquetFileReader.open(
                new LocalInputFile(file),
                ParquetReadOptions.builder(new PlainParquetConfiguration())
                        .withCodecFactory(new ParquetCodecs())
                        .build());
    }

    private static String copyIn(Path file) throws IOException {
        try (ParquetFileReader reader = open(file)) {
            return reader.getFileMetaData().getKeyValueMetaData().get("ARROW:schema");
        }
    }

    /** Also checks the frame, which Arrow's C++ reader demands. */
    private static Schema decode(String copy) {
        ByteBuffer bytes = ByteBuffer.wrap(Base64.getDecoder().decode(copy)).order(ByteOrder.LITTLE_ENDIAN);
        assertEquals(List.of(-1, bytes.limit() - 8, 0), List.of(bytes.getInt(), bytes.getInt(), bytes.limit() % 8));
        return Schema.deserializeMessage(bytes.rewind());
    }

    private Path rewrite(List<StoredValue> added) throws IOException {
        Path output = folder.newFile().toPath();
        try (RecordReader rows = ParquetRecords.open(InputStream.nullInputStream(), input, null, SizeLimit.DEFAULT);
                OutputStream stream = Files.newOutputStream(output)) {
            RecordWriter writer = rows.writer(stream, added);
            for (InputRecord row = rows.next(); row != null; row = rows.next()) {
                writer.write(row.edited(row.fields(), new Edits(added, SubstringComplexity.of("a"))));
            }
            writer.finish();
        }
        return output;
    }

    private void assertGains(String column, String wider) throws IOException {
        Schema before = decode(copyIn(input));
        List<Field> fields = decode(wider).getFields();
        assertTrue(before.toString(), before.toString().contains("Asia/Tokyo"));
        assertEquals(
                before,
                new Schema(fields.subList(0, fields.size() - 1), decode(wider).getCustomMetadata()));
        assertEquals(column, fields.get(fields.size() - 1).toString());
    }

    @Test
    public void annotatedFileKeepsArrowsTypes() throws IOException {
        assertGains("complexity: Struct<delta: FloatingPoint(DOUBLE)>", copyIn(rewrite(DELTA)));
    }

    @Test
    public void everyKindOfValueIsAddedInEitherFrame() throws IOException {
        byte[] framed = Base64.getDecoder().decode(copyIn(input));
        for (int skipped : List.of(0, 4)) {
            String copy = Base64.getEncoder().encodeToString(Arrays.copyOfRange(framed, skipped, framed.length));
            assertGains(
                    "a: Struct<k: Int(32, true), truncated: Bool, loop: Struct<score: FloatingPoint(DOUBLE)>>",
                    ArrowSchema.widen(copy, GROUP));
        }
    }

    @Test
    public void categoriesKeepTheirOrderWithTheUnusedOnes() throws IOException {
        for (List<StoredValue> added : List.of(List.<StoredValue>of(), DELTA)) {
            try (ParquetFileReader file = open(rewrite(added))) {
                ColumnDescriptor grade =
                        file.getFileMetaData().getSchema().getColumnDescription(new String[] {"inner", "grade"});
                DictionaryPage page =
                        file.readNextRowGroup().getPageReader(grade).readDictionaryPage();
                Dictionary names = page.getEncoding().initDictionary(grade, page);
                assertEquals(
                        List.of("low", "mid", "high"),
                        IntStream.rangeClosed(0, names.getMaxId())
                                .mapToObj(id -> names.decodeToBinary(id).toStringUsingUTF8())
                                .toList());
            }
        }
    }

    @Test
    public void copyThatIsCutShortIsRemoved() throws IOException {
        byte[] framed = Base64.getDecoder().decode(copyIn(input));
        for (int length = 0; length < 48; length++) {
            Map<String, String> metadata = new HashMap<>();
            metadata.put("ARROW:schema", Base64.getEncoder().encodeToString(Arrays.copyOf(framed, length)));
            SchemaCopies.widen(metadata, GROUP);
            assertEquals(Map.of(), metadata);
        }
    }
}
