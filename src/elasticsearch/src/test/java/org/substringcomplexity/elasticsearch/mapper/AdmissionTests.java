package org.substringcomplexity.elasticsearch.mapper;

import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verifyNoInteractions;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.common.lucene.Lucene;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.index.IndexSettings;
import org.elasticsearch.index.analysis.IndexAnalyzers;
import org.elasticsearch.index.mapper.DocumentParsingException;
import org.elasticsearch.index.mapper.LuceneDocument;
import org.elasticsearch.index.mapper.MapperServiceTestCase;
import org.elasticsearch.plugins.Plugin;
import org.elasticsearch.script.LongFieldScript;
import org.elasticsearch.script.Script;
import org.elasticsearch.script.ScriptContext;
import org.substringcomplexity.elasticsearch.NodeBreaker;
import org.substringcomplexity.server.field.Admission;
import org.substringcomplexity.server.memory.MemoryGuard;
import org.substringcomplexity.server.memory.Origin;
import org.substringcomplexity.testing.Json;

/** What happens between a document's last value and Lucene. */
public class AdmissionTests extends MapperServiceTestCase {
    private static final String TYPE = "'type':'substring_complexity'";

    private Origin origin = Origin.REQUEST;
    private final NodeBreaker nodeBreaker = new NodeBreaker();
    private final MemoryGuard guard = new MemoryGuard(nodeBreaker, () -> origin);

    @Override
    protected Collection<? extends Plugin> getPlugins() {
        return List.of(new MapperFixture(guard));
    }

    @Override
    protected IndexAnalyzers createIndexAnalyzers(IndexSettings settings) {
        return IndexAnalyzers.of(Map.of("default", Lucene.STANDARD_ANALYZER, "standard", Lucene.STANDARD_ANALYZER));
    }

    @Override
    protected <T> T compileScript(Script script, ScriptContext<T> context) {
        LongFieldScript.Factory twiceTheLength = (name, params, lookup, onError) ->
                segment -> new LongFieldScript(name, params, lookup, onError, segment) {
                    @Override
                    public void execute() {
                        emit(2 * (Long) getDoc().get("f.length").get(0));
                    }
                };
        return context.factoryClazz.cast(twiceTheLength);
    }

    private List<LuceneDocument> parse(String properties, String document) throws IOException {
        return createMapperService(Json.strict("{'_doc':{'properties':{" + properties + "}}}"))
                .documentMapper()
                .parse(source(Json.strict(document)))
                .docs();
    }

    private long number(String field, String properties, String document) throws IOException {
        return parse(properties, document).get(0).getField(field).numericValue().longValue();
    }

    public void testAcceptedDocumentThatComesBackTooLongIsMeasuredWhole() throws IOException {
        origin = Origin.ACCEPTED;
        String limited = "'f':{" + TYPE + ",'max_length':5";
        assertEquals(7, number("f.length", limited + "}", "{'f':1000000}"));
        assertEquals(9, number("f.length", limited + ",'prefixes':[3]}", "{'f':['a',1000000]}"));
    }

    public void testNothingIsLeftToMeasureAfterParsing() throws IOException {
        List<LuceneDocument> documents = parse(
                "'n':{'type':'nested','include_in_parent':true,'properties':{'f':{" + TYPE + "}}}",
                "{'n':{'f':'" + "ab".repeat(50_000) + "'}}");
        CircuitBreaker untouched = mock(CircuitBreaker.class);
        nodeBreaker.set(untouched);
        assertEquals(2, documents.size());
        for (LuceneDocument document : documents) {
            assertEquals(100_000, document.getField("n.f.length").numericValue().intValue());
        }
        verifyNoInteractions(untouched);
    }

    public void testScriptSeesValuesAndCannotSwallowARefusal() throws IOException {
        String properties = "'f':{" + TYPE + ",'max_length':5},"
                + "'twice':{'type':'long','script':'twice','on_script_error':'continue'}";
        assertEquals(6, number("twice", properties, "{'f':'abc'}"));
        expectThrows(DocumentParsingException.class, () -> parse(properties, "{'f':'abcdef'}"));
        origin = Origin.ACCEPTED;
        assertEquals(12, number("twice", properties, "{'f':'abcdef'}"));
    }

    public void testTrialReadsAFieldThatHoldsAReaderAndLeavesItUnread() throws IOException {
        Settings settings = Settings.builder()
                .put("index.analysis.filter.f.type", "substring_complexity")
                .put("index.analysis.filter.f.max_length", 2)
                .build();
        Admission admission = new Admission(settings.keySet(), settings::get, guard);
        try (Analyzer analyzer = CustomAnalyzer.builder()
                .withTokenizer("standard")
                .addTokenFilter("substring_complexity", "max_length", "2")
                .build()) {
            Field fits = new TextField("f", new StringReader("one two"));
            admission.admit(List.of(fits), name -> analyzer, (subject, cause) -> cause);
            StringWriter unread = new StringWriter();
            fits.readerValue().transferTo(unread);
            assertEquals("one two", unread.toString());
            Field tooLong = new TextField("f", new StringReader("one two three"));
            expectThrows(
                    IllegalArgumentException.class,
                    () -> admission.admit(List.of(tooLong), name -> analyzer, (subject, cause) -> cause));
        }
    }
}
