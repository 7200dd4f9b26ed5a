package org.substringcomplexity.server.ingest;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.junit.Test;
import org.substringcomplexity.server.memory.Breaker;
import org.substringcomplexity.server.memory.MemoryGuard;
import org.substringcomplexity.server.memory.Origin;
import org.substringcomplexity.testing.Json;

/** What {@code error_field} stores for each kind of failure. */
public class MeasuringStepTest {
    private final List<String> log = new ArrayList<>();
    private final NodeTools node = new NodeTools(
            name -> new StandardAnalyzer(),
            json -> {
                throw new IllegalArgumentException("a bug at " + json, new IllegalStateException(json));
            },
            new MemoryGuard(new Unlimited(Long.MAX_VALUE, 1), () -> Origin.REQUEST),
            new FailureLog(log::add));

    private record Unlimited(long limit, double overhead) implements Breaker {
        @Override
        public void charge(long bytes, String label) {}

        @Override
        public boolean isShortage(RuntimeException failure) {
            return false;
        }

        @Override
        public void force(long bytes) {}

        @Override
        public String format(long bytes) {
            return bytes + "b";
        }
    }

    private Map<String, Object> run(String options, String text) {
        Map<String, Object> source = new HashMap<>(Map.of("a", text));
        new MeasuringStep(Json.map(options), (option, reason) -> new IllegalArgumentException(reason), node)
                .run(new PipelineDocument(source, source, Map.of(), source::put));
        return source;
    }

    @Test
    public void unknownFailureIsStoredAndLoggedOnceWithoutTheText() {
        for (int i = 0; i < 3; i++) {
            assertEquals(
                    "failed",
                    run("{'field':'a.b','error_field':'e'}", "{\"b\":\"secret\"}")
                            .get("e"));
        }
        assertEquals(1, log.size());
        assertTrue(
                log.get(0),
                log.get(0)
                        .matches("(?s).*IllegalArgumentException\n\tat .*MeasuringStep.*Caused by: "
                                + "java.lang.IllegalStateException.*"));
        assertFalse(log.get(0), log.get(0).contains("secret"));
    }

    @Test
    public void loopBelowMinCutIsLeft() {
        String options = "{'field':'a','loop':true,'trimmed_field':'t','min_cut':%s}";
        assertEquals(
                "Well then okay",
                run(options.formatted(10), "Well then okay okay okay").get("t"));
        assertEquals(
                "Well then okay okay okay",
                run(options.formatted(11), "Well then okay okay okay").get("t"));
        assertEquals(
                "It is 0.333333333333333",
                run(options.formatted(0), "It is 0.333333333333333").get("t"));
        assertThrows(IllegalArgumentException.class, () -> run(options.formatted(-1), ""));
        assertThrows(IllegalArgumentException.class, () -> run("{'field':'a','min_cut':1}", ""));
    }

    @Test
    public void knownFailuresAndThoseThatAreThrownAreNotLogged() {
        assertEquals(
                "too_large",
                run("{'field':'a','error_field':'e','max_length':2,'on_overflow':'fail'}", "abc")
                        .get("e"));
        assertEquals(
                "not_chat",
                run("{'field':'a','error_field':'e','role':'any'}", "abc").get("e"));
        assertThrows(IllegalArgumentException.class, () -> run("{'field':'a.b'}", "{\"b\":1}"));
        assertEquals(List.of(), log);
    }
}
