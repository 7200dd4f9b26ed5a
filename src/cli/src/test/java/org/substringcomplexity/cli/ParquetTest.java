package org.substringcomplexity.cli;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.nio.file.Files;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.After;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.substringcomplexity.Measurement;
import org.substringcomplexity.Options;
import org.substringcomplexity.SubstringComplexity;
import org.substringcomplexity.testing.Programs;

/** DuckDB writes the inputs and reads the outputs. */
public class ParquetTest {
    private static final String ROWS = """
        SELECT i AS id, CASE WHEN i %% 3 = 0 THEN '%s' WHEN i %% 50 = 1 THEN NULL ELSE md5(i::TEXT) END AS text,
          unhex(md5(i::TEXT)) AS raw, (i / 7)::DECIMAL(30, 9) AS wide, (i / 7)::DECIMAL(8, 2) AS narrow,
          TIMESTAMP_NS '2026-01-01 00:00:00.123456789' AS nanos, to_timestamp(hash(i) %% 2000000000) AS zoned,
          ['NaN', '-0.0', 'inf', '0.1', NULL][1 + i %% 5]::DOUBLE AS odd, 'NaN'::FLOAT AS single, hash(i) AS huge,
          md5(i::TEXT)::UUID AS uuid, [[], NULL, [{'a': i, 'b': [NULL, 'x']}, NULL]][1 + i %% 3] AS nested,
          MAP {i: [1.5]} AS map
        FROM range(5000) AS numbers(i)""".formatted(Corpus.LOOPING);

    @Rule
    public final Corpus corpus = new Corpus();

    private Connection duckDb;

    @Before
    public void connect() throws Exception {
        duckDb = DriverManager.getConnection("jdbc:duckdb:");
        Files.createDirectories(corpus.path("in"));
    }

    @After
    public void disconnect() throws SQLException {
        duckDb.close();
    }

    /** Returns the first column. A name after @ is a file of the corpus. */
    private List<String> sql(String query) throws SQLException {
        List<String> column = new ArrayList<>();
        try (Statement statement = duckDb.createStatement()) {
            if (statement.execute(query.replaceAll("@([\\w/]+)", "'" + corpus.getRoot() + "/$1.parquet'"))) {
                for (ResultSet rows = statement.getResultSet(); rows.next(); ) {
                    column.add(rows.getString(1));
                }
            }
        }
        return column;
    }

    private List<String> rows(String query) throws SQLException {
        return sql("SELECT t::TEXT FROM (" + query + ") t");
    }

    @Test
    public void schemaMetadataAndValuesSurviveInEveryCodec() throws SQLException {
        Map<String, String> codecs = Map.of(
                "uncompressed",
                "UNCOMPRESSED",
                "snappy",
                "SNAPPY",
                "gzip",
                "GZIP",
                "zstd",
                "ZSTD",
                "lz4_raw",
                "LZ4_RAW",
                "brotli",
                "ZSTD");
        for (String codec : codecs.keySet()) {
            sql("COPY (" + ROWS + ") TO @in/" + codec + " (COMPRESSION " + codec
                    + ", ROW_GROUP_SIZE 2048, KV_METADATA {origin: 'test'})");
        }
        corpus.clean("--drop-loops").failed(1, "30,000 records read");
        for (String codec : codecs.keySet()) {
            String good = "text NOT LIKE 'So.%'";
            assertEquals(rows("FROM @in/" + codec + " WHERE " + good), rows("FROM @clean/" + codec));
            assertEquals(
                    rows("FROM @in/" + codec + " WHERE (" + good + ") IS NOT TRUE"), rows("FROM @dropped/" + codec));
            for (String facts : List.of(
                    "DESCRIBE FROM %s",
                    "SELECT * EXCLUDE (file_name) FROM parquet_schema(%s) OFFSET 1",
                    "SELECT key, value FROM parquet_kv_metadata(%s)")) {
                assertEquals(rows(facts.formatted("@in/" + codec)), rows(facts.formatted("@clean/" + codec)));
            }
            assertEquals(
                    List.of(codecs.get(codec)),
                    sql("SELECT DISTINCT compression FROM parquet_metadata(@clean/" + codec + ")"));
        }
    }

    @Test
    public void trimsANestedTextAndAddsAGroup() throws SQLException {
        String chat = "SELECT [{'role': 'user', 'content': '" + Corpus.LOOPING
                + "'}, {'role': 'assistant', 'content': '%s'}] AS messages";
        sql("COPY (" + chat.formatted(Corpus.LOOPING) + ") TO @in/a");
        corpus.clean("--trim-loops --annotate --loop").succeeded();
        assertEquals(rows(chat.formatted(Corpus.TRIMMED)), rows("SELECT messages FROM @clean/a"));
        Measurement expected = SubstringComplexity.of(Corpus.LOOPING, Options.DEFAULT.withLoop(true));
        assertEquals(
                List.of(expected.delta() + " " + expected.loop().start() + " "
                        + expected.prefixes().get("pct_50")),
                sql("SELECT concat_ws(' ', complexity.delta, complexity.loop.start, complexity.prefix.pct_50) "
                        + "FROM @clean/a"));
        assertEquals(List.of(), rows("FROM @dropped/a"));
    }

    @Test
    public void cutLeavesTheOtherLinesAndTheirEnds() throws SQLException {
        String row = "SELECT 'One.\r\n\nTwo.\n%s\r\nEnd.\n' AS text";
        sql("COPY (" + row.formatted(Corpus.LOOPING) + ") TO @in/a");
        corpus.clean("--trim-loops").succeeded();
        assertEquals(sql(row.formatted(Corpus.TRIMMED)), sql("FROM @clean/a"));
    }

    @Test
    public void sparksAndAvrosSchemasGainTheGroupAndDamagedOnesAreRemoved() throws SQLException {
        String spark = """
            {"type":"struct","fields":[\
            {"name":"text","type":"string","nullable":true,"metadata":{"comment":"é"}}%s]}""";
        String avro = """
            {"type":"record","name":"Row","fields":[{"name":"text","type":["null","string"]}%s],"doc":"Rows."}""";
        sql("COPY (SELECT 'abc' AS text) TO @in/a (KV_METADATA {'org.apache.spark.sql.parquet.row.metadata': '"
                + spark.formatted("") + "', 'parquet.avro.schema': '" + avro.formatted("")
                + "', 'avro.schema': '{', 'ARROW:schema': '/////wgAAAB/f39/'})");
        corpus.clean("--annotate --properties delta,k").succeeded();
        String sparkGroup = """
            ,{"name":"complexity","type":{"type":"struct","fields":[\
            {"name":"delta","type":"double","nullable":true,"metadata":{}},\
            {"name":"k","type":"integer","nullable":true,"metadata":{}}]},"nullable":true,"metadata":{}}""";
        String avroGroup = """
            ,{"name":"complexity","type":["null",{"type":"record","name":"org.substringcomplexity.complexity",\
            "fields":[{"name":"delta","type":["null","double"],"default":null},\
            {"name":"k","type":["null","int"],"default":null}]}],"default":null}""";
        assertEquals(
                List.of(spark.formatted(sparkGroup), avro.formatted(avroGroup)),
                sql("SELECT decode(value) FROM parquet_kv_metadata(@clean/a) ORDER BY key"));
    }

    @Test
    public void bytesAreTextOnlyIfTheyAreUtf8AndJsonTakesNoValueThatItWouldChange() throws SQLException {
        sql("COPY (FROM (VALUES (encode('héé'), 1.0), (unhex('68e9'), 1.0), (encode('a'), 'NaN'::DOUBLE)) "
                + "t(text, n)) TO @in/a");
        assertEquals(
                List.of(3.0, 1.0),
                Run.of("--records", corpus.path("in"))
                        .failed(1, "row 2: field [text] of type [byte[]]")
                        .numbers("length"));
        assertEquals(
                "{\"text\":\"héé\",\"n\":1.0}\n",
                Run.of("--drop-loops", corpus.path("in"))
                        .failed(1, "row 3: has binary data, NaN", "use --output")
                        .out());
    }

    @Test
    public void rowGroupLargerThanTheHeapGetsAdviceThatWorks() throws Exception {
        sql("COPY (SELECT repeat(md5(i::TEXT), 40) AS text FROM range(50000) t(i)) TO @in/a (COMPRESSION "
                + "uncompressed)");
        Programs.Result failed = inOwnJvm("-Xmx48m");
        assertTrue(failed.output(), failed.status() == 1 && failed.output().contains("a whole row group must fit"));
        inOwnJvm(failed.output().replaceFirst("(?s).*(-Xmx[0-9]+m).*", "$1")).succeeded();
    }

    @Test
    public void smallRowGroupIsNotBlamedForTheHeap() throws Exception {
        sql("COPY (SELECT repeat(md5(i::TEXT), 1000) AS text, text a, text b, text c, text d, text e "
                + "FROM range(300) t(i)) TO @in/a (COMPRESSION zstd)");
        String output = inOwnJvm("-Xmx48m").output();
        assertTrue(output, output.contains("ran out while pages were unpacked"));
    }

    private Programs.Result inOwnJvm(String heap) throws Exception {
        return Programs.run(
                Programs.JAVA_BIN.resolve("java"),
                heap,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "--keep",
                "length>0",
                corpus.path("in"),
                "--output",
                corpus.path("clean"));
    }
}
