package org.substringcomplexity.elasticsearch.mapper;

import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.not;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.WhitespaceAnalyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.NumericUtils;
import org.elasticsearch.ExceptionsHelper;
import org.elasticsearch.common.Strings;
import org.elasticsearch.index.IndexSettings;
import org.elasticsearch.index.analysis.AnalyzerScope;
import org.elasticsearch.index.analysis.IndexAnalyzers;
import org.elasticsearch.index.analysis.NamedAnalyzer;
import org.elasticsearch.index.mapper.DocumentParsingException;
import org.elasticsearch.index.mapper.LuceneDocument;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.mapper.MapperParsingException;
import org.elasticsearch.index.mapper.MapperService;
import org.elasticsearch.plugins.Plugin;
import org.elasticsearch.xcontent.XContentBuilder;
import org.junit.AssumptionViolatedException;
import org.substringcomplexity.Options;
import org.substringcomplexity.elasticsearch.NodeBreaker;
import org.substringcomplexity.elasticsearch.Processors;
import org.substringcomplexity.internal.NamedOption;
import org.substringcomplexity.lucene.SubstringComplexityFields;
import org.substringcomplexity.server.memory.MemoryGuard;
import org.substringcomplexity.server.memory.Origin;
import org.substringcomplexity.testing.Json;

/** Elasticsearch's checks for every field type, and this type's own. */
public class ComplexityFieldMapperTests extends CompatMapperTestCase {
    private static final String TYPE = "'type':'substring_complexity'";

    @Override
    protected Collection<? extends Plugin> getPlugins() {
        return List.of(new MapperFixture(new MemoryGuard(new NodeBreaker(), () -> Origin.REQUEST)));
    }

    @Override
    protected IndexAnalyzers createIndexAnalyzers(IndexSettings indexSettings) {
        return IndexAnalyzers.of(Map.of(
                "default", new NamedAnalyzer("default", AnalyzerScope.INDEX, new StandardAnalyzer()),
                "standard", new NamedAnalyzer("standard", AnalyzerScope.INDEX, new StandardAnalyzer()),
                "whitespace", new NamedAnalyzer("whitespace", AnalyzerScope.INDEX, new WhitespaceAnalyzer())));
    }

    @Override
    protected void minimalMapping(XContentBuilder b) throws IOException {
        b.field("type", "substring_complexity");
    }

    @Override
    protected Object getSampleValueForDocument() {
        return "mississippi";
    }

    @Override
    protected Object getSampleValueForQuery() {
        throw new AssumptionViolatedException("only the sub-fields have values to query");
    }

    @Override
    protected void registerParameters(ParameterChecker checker) throws IOException {
        checker.registerConflictCheck("unit", b -> b.field("unit", "byte"));
        checker.registerConflictCheck("normalize", b -> b.array("normalize", "nfc"));
        checker.registerConflictCheck("prefixes", b -> b.array("prefixes", "10%"));
        checker.registerConflictCheck("properties", b -> b.array("properties", "delta"));
        checker.registerConflictCheck("loop", b -> b.field("loop", true));
        checker.registerConflictCheck("max_length", b -> b.field("max_length", 5));
        checker.registerConflictCheck("on_overflow", b -> b.field("on_overflow", "truncate"));
        checker.registerConflictCheck(
                "analyzer",
                fieldMapping(b -> b.field("type", "substring_complexity").field("unit", "token")),
                fieldMapping(b -> b.field("type", "substring_complexity")
                        .field("unit", "token")
                        .field("analyzer", "whitespace")));
        registerUpdate(
                checker,
                "algorithm",
                b -> b.field("algorithm", "worst_case"),
                mapper -> assertThat(Strings.toString(mapper), containsString("worst_case")));
    }

    @Override
    protected void assertExistsQuery(MappedFieldType fieldType, Query query, LuceneDocument fields) {
        assertEquals(new FieldExistsQuery("field.delta"), query);
        assertNotNull(fields.getField("field.delta"));
    }

    @Override
    protected void assertSearchable(MappedFieldType fieldType) {
        assertFalse(fieldType.isSearchable());
    }

    @Override
    protected boolean supportsStoredFields() {
        return false;
    }

    @Override
    protected boolean supportsIgnoreMalformed() {
        return false;
    }

    @Override
    protected Object generateRandomInputValue(MappedFieldType fieldType) {
        throw new AssumptionViolatedException("only the sub-fields have values to fetch");
    }

    @Override
    protected IngestScriptSupport ingestScriptSupport() {
        throw new AssumptionViolatedException("the type takes no script");
    }

    @Override
    protected SyntheticSourceSupport syntheticSourceSupport(boolean ignoreMalformed) {
        return new SyntheticSourceSupport() {
            @Override
            public boolean preservesExactSource() {
                return true;
            }

            @Override
            public SyntheticSourceExample example(int maxValues) {
                Object value = maxValues == 1 || randomBoolean() ? randomAlphaOfLength(9) : List.of("b", "a", "b");
                return new SyntheticSourceExample(value, value, ComplexityFieldMapperTests.this::minimalMapping);
            }

            @Override
            public List<SyntheticSourceInvalidExample> invalidExample() {
                return List.of();
            }
        };
    }

    private MapperService mappers(String properties) throws IOException {
        return createMapperService(Json.strict("{'_doc':{'properties':{" + properties + "}}}"));
    }

    private List<LuceneDocument> parse(MapperService mappers, String document) throws IOException {
        return mappers.documentMapper().parse(source(Json.strict(document))).docs();
    }

    /** Returns the doc values below a field by their names, each of which must occur once. */
    private static Map<String, Long> docValues(Iterable<IndexableField> document, String parent) {
        Map<String, Long> values = new TreeMap<>();
        for (IndexableField field : document) {
            if (field.name().startsWith(parent + ".") && field.fieldType().docValuesType() != DocValuesType.NONE) {
                assertNull(values.put(
                        field.name().substring(parent.length() + 1),
                        field.numericValue().longValue()));
            }
        }
        return values;
    }

    private static Map<String, Long> expected(String... values) {
        Document document = new Document();
        SubstringComplexityFields.add(document, "f", List.of(values), Options.DEFAULT, new StandardAnalyzer());
        return docValues(document, "f");
    }

    /** Adds the processor's output in the encoding of doc values. */
    private static void flatten(String path, Object value, Map<String, Long> into) {
        if (value instanceof Map<?, ?> object) {
            object.forEach((key, inner) -> flatten(path.isEmpty() ? key.toString() : path + "." + key, inner, into));
        } else if (value instanceof Double number) {
            into.put(path, NumericUtils.doubleToSortableLong(number));
        } else {
            into.put(path, value instanceof Integer number ? number.longValue() : 1L);
        }
    }

    public void testProcessorFieldTypeAndLuceneAgree() throws IOException {
        Processors processors = new Processors(new MemoryGuard(new NodeBreaker(), () -> Origin.REQUEST));
        for (int round = 0; round < 150; round++) {
            Map<String, Object> config = new HashMap<>(Map.of(
                    "unit", List.of("char", "byte", "token").get(round % 3),
                    "algorithm", randomFrom("auto", "amortized", "worst_case"),
                    "loop", randomBoolean(),
                    "normalize", randomSubsetOf(List.of("nfc", "lowercase", "whitespace")),
                    "prefixes", List.of(between(1, 100) + "%", between(1, 20), between(20, 200))));
            if (randomBoolean()) {
                config.putAll(Map.of("max_length", between(1, 150), "on_overflow", "truncate"));
            }
            boolean whitespace = round % 6 == 2;
            if (whitespace) {
                config.put("analyzer", "whitespace");
            }
            List<String> values = new ArrayList<>();
            for (int count = between(1, 4); count > 0; count--) {
                values.add(String.join(
                        "", randomList(40, () -> randomFrom("To ", "to ", " be", "é", "e\u0301 ", "海", "😀", "\n"))));
            }

            ObjectNode mapping = ((ObjectNode) Json.tree(config)).put("type", "substring_complexity");
            Map<String, Long> fromMapper = docValues(
                    parse(mappers("'f':" + mapping), "{'f':" + Json.tree(values) + "}")
                            .get(0),
                    "f");

            Document document = new Document();
            try (Analyzer analyzer = whitespace ? new WhitespaceAnalyzer() : new StandardAnalyzer()) {
                Options options = NamedOption.consume(new HashMap<>(config), Options.DEFAULT, NamedOption.values());
                SubstringComplexityFields.add(document, "f", values, options, analyzer);
            }

            Map<String, Long> fromProcessor = new TreeMap<>();
            config.put("field", "f");
            flatten(
                    "",
                    processors.run(config, new HashMap<>(Map.of("f", values))).get("complexity"),
                    fromProcessor);

            assertTrue(fromProcessor.size() >= 7);
            assertEquals(mapping + " " + values, fromProcessor, fromMapper);
            assertEquals(mapping + " " + values, fromProcessor, docValues(document, "f"));
        }
    }

    public void testInputShapes() throws IOException {
        MapperService mappers = mappers("'f':{'type':'text','fields':{'c':{" + TYPE + "}}}");
        assertEquals(
                expected("ab", "42", "true", "1.5"),
                docValues(
                        mappers.documentMapper()
                                .parse(source("{\"f\":[\"ab\",null,[42,true],1.50]}"))
                                .rootDoc(),
                        "f.c"));
        assertEquals(expected(""), docValues(parse(mappers, "{'f':''}").get(0), "f.c"));
        for (String missing : List.of("{}", "{'f':null}", "{'f':[]}", "{'f':[null]}")) {
            assertEquals(Map.of(), docValues(parse(mappers, missing).get(0), "f.c"));
        }
    }

    public void testLargeArrayAddsOneSetOfFields() throws IOException {
        LuceneDocument document = parse(
                        mappers("'f':{" + TYPE + ",'prefixes':[9999999]}"),
                        "{'f':[" + "'ab',".repeat(199_999) + "'ab']}")
                .get(0);
        assertEquals(599_999L, (long) docValues(document, "f").get("length"));
    }

    public void testCopyToAndNested() throws IOException {
        MapperService mappers = mappers("'all':{" + TYPE + "},'title':{'type':'text','copy_to':'all'},"
                + "'parts':{'type':'nested','properties':{'body':{'type':'text','copy_to':'all','fields':{'c':{" + TYPE
                + "}}}}}");
        List<LuceneDocument> documents =
                parse(mappers, "{'title':'abc','parts':[{'body':'aaaa'},{'body':['xy','xy']}]}");
        assertEquals(expected("aaaa"), docValues(documents.get(0), "parts.body.c"));
        assertEquals(expected("xy", "xy"), docValues(documents.get(1), "parts.body.c"));
        assertEquals(expected("abc", "aaaa", "xy", "xy"), docValues(documents.get(2), "all"));
    }

    public void testDocumentErrorsNameTheCauseAndNotTheContent() throws IOException {
        MapperService mappers = mappers("'f':{" + TYPE + ",'max_length':5}");
        Map.of("{'f':{'x':'secret'}}", "a value of type [object]", "{'f':['a','secret']}", "[max_length] of [5]")
                .forEach((document, message) -> {
                    Exception e = expectThrows(DocumentParsingException.class, () -> parse(mappers, document));
                    assertThat(e.getMessage(), containsString("field [f]"));
                    assertThat(e.getMessage(), containsString(message));
                    assertThat(ExceptionsHelper.stackTrace(e), not(containsString("secret")));
                });
    }

    public void testBadOptions() {
        Map.of(
                        "'unit':'word'", "[unit] must be one of [char, byte, token]",
                        "'unit':'token','analyzer':'nope'", "[analyzer] [nope] has not been configured",
                        "'analyzer':'whitespace'", "[analyzer] applies only when [unit] is [token]",
                        "'fields':{'delta':{'type':'text'}}", "[f.delta] is defined more than once")
                .forEach((options, message) -> {
                    Exception e = expectThrows(
                            MapperParsingException.class, () -> mappers("'f':{" + TYPE + "," + options + "}"));
                    assertThat(e.getMessage(), containsString(message));
                });
    }

    public void testLimitCanRiseUnlessItTruncates() throws IOException {
        String limited = "{'_doc':{'properties':{'f':{" + TYPE + ",'on_overflow':'%s','max_length':%d}}}}";
        MapperService failing = createMapperService(Json.strict(Strings.format(limited, "fail", 2)));
        merge(failing, Json.strict(Strings.format(limited, "fail", 3)));
        assertEquals(expected("abc"), docValues(parse(failing, "{'f':'abc'}").get(0), "f"));
        MapperService truncating = createMapperService(Json.strict(Strings.format(limited, "truncate", 2)));
        Exception e = expectThrows(
                IllegalArgumentException.class,
                () -> merge(truncating, Json.strict(Strings.format(limited, "truncate", 3))));
        assertThat(e.getMessage(), containsString("Cannot update parameter [max_length]"));
    }
}
