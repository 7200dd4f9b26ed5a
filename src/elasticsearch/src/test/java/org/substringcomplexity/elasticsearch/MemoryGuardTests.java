package org.substringcomplexity.elasticsearch;

import static org.hamcrest.Matchers.containsString;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verifyNoInteractions;

import java.io.IOException;
import java.io.StringReader;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.core.WhitespaceTokenizer;
import org.apache.lucene.tests.util.RamUsageTester;
import org.elasticsearch.ExceptionsHelper;
import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.common.settings.ClusterSettings;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.indices.breaker.CircuitBreakerMetrics;
import org.elasticsearch.indices.breaker.HierarchyCircuitBreakerService;
import org.elasticsearch.rest.RestStatus;
import org.elasticsearch.test.ESTestCase;
import org.junit.After;
import org.junit.Before;
import org.substringcomplexity.MemoryAccount;
import org.substringcomplexity.elasticsearch.ingest.JsonParsing;
import org.substringcomplexity.reader.EmbeddedJson;
import org.substringcomplexity.server.memory.Breaker;
import org.substringcomplexity.server.memory.MemoryGuard;
import org.substringcomplexity.server.memory.Origin;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.testing.Words;

/** The guard on Elasticsearch's real breaker, with a limit of 4 MB. */
public class MemoryGuardTests extends ESTestCase {
    private static final long MB = 1 << 20;
    private static final long STEP = 256 * 1024;

    private volatile Origin origin = Origin.REQUEST;
    private final NodeBreaker nodeBreaker = new NodeBreaker();
    private final MemoryGuard guard = new MemoryGuard(nodeBreaker, () -> origin);
    private CircuitBreaker breaker;

    @Before
    public void makeBreaker() {
        Settings settings = Settings.builder()
                .put(NodeBreaker.defaults())
                .put(Breaker.LIMIT_SETTING, "4mb")
                .put("indices.breaker.total.use_real_memory", false)
                .build();
        breaker = new HierarchyCircuitBreakerService(
                        CircuitBreakerMetrics.NOOP,
                        settings,
                        List.of(NodeBreaker.settings(settings)),
                        new ClusterSettings(settings, ClusterSettings.BUILT_IN_CLUSTER_SETTINGS))
                .getBreaker(Breaker.NAME);
        nodeBreaker.set(breaker);
    }

    @After
    public void everythingIsReleased() {
        assertEquals(0, breaker.getUsed());
    }

    private String text(int words) {
        return String.join(
                " ", Words.spell(Words.random(random(), words, 9), 'a').split(""));
    }

    private void process(String algorithm, String text) throws IOException {
        new Processors(guard)
                .run(Json.map("{'field':'m','algorithm':'" + algorithm + "'}"), new HashMap<>(Map.of("m", text)));
    }

    private void filter(String algorithm, String text) throws IOException {
        Tokenizer tokenizer = new WhitespaceTokenizer();
        tokenizer.setReader(new StringReader(text));
        Settings settings = Settings.builder()
                .put("algorithm", algorithm)
                .put("unit", "char")
                .build();
        try (TokenStream stream = new ComplexityTokenFilterFactory("f", settings, guard).create(tokenizer)) {
            stream.reset();
            int tokens = 0;
            while (stream.incrementToken()) {
                tokens++;
            }
            assertEquals(text.length() / 2 + 1, tokens);
        }
    }

    private void assertStatus(RestStatus status, String message, String text) {
        for (String algorithm : List.of("auto", "amortized", "worst_case")) {
            for (Exception e : List.of(
                    expectThrows(Exception.class, () -> process(algorithm, text)),
                    expectThrows(Exception.class, () -> filter(algorithm, text)))) {
                assertEquals(status, ExceptionsHelper.status(e));
                assertThat(e.getMessage(), containsString(message));
            }
        }
    }

    public void testShortageIs429AndPasses() throws IOException {
        String text = text(20_000);
        breaker.addWithoutBreaking(15 * MB / 4);
        assertStatus(RestStatus.TOO_MANY_REQUESTS, "[substring_complexity] Data too large", text);
        breaker.addWithoutBreaking(-15 * MB / 4);
        process("auto", text);
        filter("auto", text);
    }

    public void testDocumentThatCanNeverFitIs400() {
        assertStatus(RestStatus.BAD_REQUEST, "[breaker.substring_complexity.limit] of [4mb]", text(200_000));
    }

    public void testDocumentThatCanNeverFitIs400EvenDuringAShortage() {
        breaker.addWithoutBreaking(7 * MB / 2);
        Exception e = expectThrows(Exception.class, () -> process("auto", text(200_000)));
        breaker.addWithoutBreaking(-7 * MB / 2);
        assertEquals(RestStatus.BAD_REQUEST, ExceptionsHelper.status(e));
    }

    private Map<String, Object> processField(String options, Object value) throws IOException {
        Map<String, Object> config = Json.map("{" + options + "}");
        config.putIfAbsent("field", "m");
        return new Processors(guard).run(config, new HashMap<>(Map.of("m", value)));
    }

    /** Each field has next to no text to measure, but takes more than the limit to read or to copy. */
    public void testAllThatIsHeldForADocumentIsCharged() throws IOException {
        String chat = "'role':'user','parts':['content','tool_calls']";
        String objects = "[" + "{\"a\":1},".repeat(20_000);
        List<String> empty = Collections.nCopies(60_000, "");
        Map<String, Object> wide = IntStream.range(0, 60_000).boxed().collect(Collectors.toMap(i -> "k" + i, i -> i));
        for (Map.Entry<String, ?> field : List.of(
                Map.entry(chat, objects + "{}]"),
                Map.entry(chat, objects),
                Map.entry(chat, Collections.nCopies(100_000, Map.of())),
                Map.entry(
                        chat,
                        IntStream.range(0, 20_000)
                                .mapToObj(i -> "{\"a\":" + i + "}")
                                .toList()),
                Map.entry(chat, Map.of("role", "user", "function_call", objects + "{}]")),
                Map.entry(chat, Map.of("role", "user", "content", empty)),
                Map.entry(chat, Map.of("role", "user", "content", wide)),
                Map.entry("'field':'m.x'", objects + "{}]"),
                Map.entry("'field':'m.x'", Collections.nCopies(60_000, Map.of("x", ""))),
                Map.entry("'loop':true,'trimmed_field':'t'", empty),
                Map.entry("'loop':true,'trimmed_field':'m'", "áb".repeat(600_000)))) {
            String options = field.getKey() + ",'max_length':40,'on_overflow':'truncate'";
            Exception e = expectThrows(IllegalArgumentException.class, () -> processField(options, field.getValue()));
            assertThat(e.getMessage(), containsString("[breaker.substring_complexity.limit] of [4mb]"));
            assertEquals(
                    Map.of("m", field.getValue(), "e", "too_large"),
                    processField(options + ",'error_field':'e'", field.getValue()));
        }
    }

    public void testErrorFieldLetsAShortageThrough() throws IOException {
        String options = "'role':'user','properties':'k','error_field':'e'";
        String chat = "[" + "{},".repeat(4000) + "{\"role\":\"user\",\"content\":\"a\"}]";
        breaker.addWithoutBreaking(15 * MB / 4);
        Exception e = expectThrows(Exception.class, () -> processField(options, chat));
        breaker.addWithoutBreaking(-15 * MB / 4);
        assertEquals(RestStatus.TOO_MANY_REQUESTS, ExceptionsHelper.status(e));
        assertEquals(Map.of("m", chat, "complexity", Map.of("k", 1)), processField(options, chat));
    }

    public void testChargeCoversTheTreeThatTheServerParses() {
        for (String element : List.of("{}", "[1]", "1e9", "'é€'", "{'a':{'b':'c'}}", "'\\\\',[[]]", "/*'*/[0]")) {
            String text = ("[" + (element + ",").repeat(999) + "0]").replace('\'', '"');
            long[] balance = {0};
            long[] beforeParsing = {0};
            Object tree = new EmbeddedJson(
                            json -> {
                                beforeParsing[0] = balance[0];
                                return JsonParsing.parse(json);
                            },
                            bytes -> balance[0] += bytes)
                    .parse(text);
            assertTrue(element, tree != null && balance[0] <= beforeParsing[0]);
            assertTrue(element, RamUsageTester.ramUsed(tree) <= balance[0]);
        }
    }

    public void testAccountsOfOneThreadAreJudgedByTheirSum() {
        try (MemoryAccount outer = guard.open("outer")) {
            outer.adjust(2 * MB);
            try (MemoryAccount inner = guard.open("inner")) {
                inner.adjust(MB);
                expectThrows(IllegalArgumentException.class, () -> inner.adjust(MB));
            }
            outer.adjust(MB);
        }
    }

    public void testSmallDocumentsDoNotTouchTheBreaker() throws IOException {
        CircuitBreaker untouched = mock(CircuitBreaker.class);
        nodeBreaker.set(untouched);
        process("auto", text(4000));
        String turn = "{\"role\":\"user\",\"content\":\"" + text(20) + "\"}";
        processField("'role':'user'", Collections.nCopies(100, turn).toString());
        filter("auto", text(1000));
        verifyNoInteractions(untouched);
    }

    public void testBreakerCountsAllThatALargeMeasurementHolds() {
        try (MemoryAccount account = guard.open("text")) {
            for (long held = 100_000; held < 3 * MB; held += 100_000) {
                account.adjust(100_000);
                assertTrue(held <= STEP || breaker.getUsed() >= held);
            }
        }
    }

    public void testAcceptedTextIsNeverRefusedAndOverdrawsOneAtATime() throws Exception {
        origin = Origin.ACCEPTED;
        AtomicBoolean secondIsDone = new AtomicBoolean();
        Thread second = new Thread(() -> {
            try (MemoryAccount account = guard.open("second")) {
                account.adjust(9 * MB);
            }
            secondIsDone.set(Thread.interrupted());
        });
        try (MemoryAccount first = guard.open("first")) {
            first.adjust(9 * MB);
            second.start();
            second.interrupt();
            assertBusy(() -> assertEquals(Thread.State.TIMED_WAITING, second.getState()));
            assertEquals(9 * MB + STEP, breaker.getUsed());
        }
        second.join();
        assertTrue(secondIsDone.get());
        filter("auto", text(200_000));
        expectThrows(IllegalArgumentException.class, () -> process("auto", text(200_000)));
    }

    public void testQueryGetsAnEighth() throws IOException {
        origin = Origin.QUERY;
        filter("auto", text(1000));
        Exception e = expectThrows(IllegalArgumentException.class, () -> filter("auto", text(20_000)));
        assertThat(e.getMessage(), containsString("is a query that needs more than [1/8]"));
    }

    public void testStreamedDocumentOutlastsAShortageButMustFitTheLimit() throws IOException {
        origin = Origin.STREAM;
        breaker.addWithoutBreaking(15 * MB / 4);
        filter("auto", text(20_000));
        breaker.addWithoutBreaking(-15 * MB / 4);
        expectThrows(IllegalArgumentException.class, () -> filter("auto", text(200_000)));
    }
}
