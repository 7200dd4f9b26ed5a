package org.substringcomplexity.opensearch.script;

import java.util.Map;
import java.util.function.Supplier;
import org.apache.lucene.index.LeafReaderContext;
import org.opensearch.index.mapper.DocumentMapper;
import org.opensearch.index.mapper.MapperService;
import org.opensearch.script.DerivedFieldScript;
import org.opensearch.script.NumberSortScript;
import org.opensearch.script.ScriptContext;
import org.opensearch.script.ScriptFactory;
import org.opensearch.search.lookup.SearchLookup;
import org.substringcomplexity.server.ingest.NodeTools;
import org.substringcomplexity.server.script.ScriptRun;
import org.substringcomplexity.server.script.TextLocation;
import org.substringcomplexity.server.script.ValueScript;

/** Runs a {@link ScriptRun} as a derived field or a sort. */
public final class ComplexityScriptEngine extends CommonScriptEngine {
    private static final Map<ScriptContext<?>, ValueScript.Use> USES = Map.of(
            DerivedFieldScript.CONTEXT, ValueScript.Use.DERIVED, NumberSortScript.CONTEXT, ValueScript.Use.DOUBLE);

    private final Supplier<NodeTools> node;

    /** OpenSearch asks for the engine before it has analyzers. */
    public ComplexityScriptEngine(Supplier<NodeTools> node) {
        super(USES);
        this.node = node;
    }

    @Override
    ScriptFactory factoryOf(ValueScript script, ScriptContext<?> context) {
        return context == NumberSortScript.CONTEXT ? ofSort(script) : ofField(script);
    }

    /** Ties a script to a search, and then to its segments. */
    private final class Binding {
        private final ScriptRun run;
        private final TextLocation location;

        Binding(ValueScript script, Map<String, Object> params, SearchLookup lookup) {
            run = new ScriptRun(script, params, node.get());
            MapperService service = lookup.doc().mapperService();
            DocumentMapper mapping = service.documentMapper();
            location = run.locate(mapping == null ? null : new MappingFacts(service, mapping));
        }

        /** The source is the search's own, so it is read once for all fields, and as security has filtered it. */
        @SuppressWarnings("unchecked") // a source is a JSON object
        ScriptRun.Segment open(LeafReaderContext leaf, Map<String, Object> variables) {
            return run
            .new Segment(leaf, location, () -> (Map<String, Object>) variables.get("_source"), SliceTimeouts::stops);
        }
    }

    private DerivedFieldScript.Factory ofField(ValueScript script) {
        return (DerivedFieldScript.Factory & Repeatable) (params, lookup) -> {
            Binding binding = new Binding(script, params, lookup);
            return leaf -> new DerivedFieldScript(params, lookup, leaf) {
                private final ScriptRun.Segment segment = binding.open(leaf, getParams());

                @Override
                public void setDocument(int doc) {
                    super.setDocument(doc);
                    segment.moveTo(doc);
                }

                @Override
                public void execute() {
                    segment.emit(this::addEmittedValue);
                }
            };
        };
    }

    private NumberSortScript.Factory ofSort(ValueScript script) {
        return (NumberSortScript.Factory & Repeatable) (params, lookup) -> {
            Binding binding = new Binding(script, params, lookup);
            return new NumberSortScript.LeafFactory() {
                @Override
                public boolean needs_score() {
                    return false;
                }

                @Override
                public NumberSortScript newInstance(LeafReaderContext leaf) {
                    return new NumberSortScript(params, lookup, leaf) {
                        private final ScriptRun.Segment segment = binding.open(leaf, getParams());

                        @Override
                        public void setDocument(int doc) {
                            super.setDocument(doc);
                            segment.moveTo(doc);
                        }

                        @Override
                        public double execute() {
                            return segment.sortValue();
                        }
                    };
                }
            };
        };
    }
}
