package org.substringcomplexity.opensearch.script;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.mapper.DocumentMapper;
import org.opensearch.script.DerivedFieldScript;
import org.opensearch.script.NumberSortScript;
import org.opensearch.script.ScriptContext;
import org.opensearch.script.ScriptEngine;
import org.opensearch.script.ScriptException;
import org.opensearch.search.lookup.SearchLookup;
import org.substringcomplexity.opensearch.mapper.SourceFilters;
import org.substringcomplexity.server.ingest.NodeTools;
import org.substringcomplexity.server.script.ScriptRun;
import org.substringcomplexity.server.script.ValueScript;

/** Runs a {@link ScriptRun} as a derived field or a sort. */
public final class ComplexityScriptEngine implements ScriptEngine {
    private static final Map<ScriptContext<?>, ValueScript.Use> USES = Map.of(
            DerivedFieldScript.CONTEXT, ValueScript.Use.DERIVED, NumberSortScript.CONTEXT, ValueScript.Use.DOUBLE);

    private final Supplier<NodeTools> node;

    /** OpenSearch asks for the engine before it has analyzers. */
    public ComplexityScriptEngine(Supplier<NodeTools> node) {
        this.node = node;
    }

    @Override
    public String getType() {
        return ValueScript.LANGUAGE;
    }

    @Override
    public Set<ScriptContext<?>> getSupportedContexts() {
        return USES.keySet();
    }

    @Override
    public <F> F compile(@Nullable String name, String code, ScriptContext<F> context, Map<String, String> options) {
        ValueScript script;
        try {
            script = new ValueScript(code, USES.get(context));
        } catch (IllegalArgumentException e) {
            // Any other exception would give a 500.
            throw new ScriptException(e.getMessage(), e, List.of(), code, getType());
        }
        return context.factoryClazz.cast(context == NumberSortScript.CONTEXT ? ofSort(script) : ofField(script));
    }

    private ScriptRun bind(ValueScript script, Map<String, Object> params, SearchLookup lookup) {
        ScriptRun run = new ScriptRun(script, params, node.get());
        DocumentMapper mapping = lookup.doc().mapperService().documentMapper();
        if (mapping != null) {
            run.requireSource(
                    mapping.sourceMapper().enabled(), path -> SourceFilters.keep(mapping.sourceMapper(), path));
        }
        return run;
    }

    /** The search's own lookup gives the source, so it is read once for all fields, and as security has filtered it. */
    @SuppressWarnings("unchecked") // a source is a JSON object
    private static ScriptRun.Segment open(ScriptRun run, LeafReaderContext leaf, Map<String, Object> variables) {
        return run.new Segment(leaf, () -> (Map<String, Object>) variables.get("_source"));
    }

    private DerivedFieldScript.Factory ofField(ValueScript script) {
        return new DerivedFieldScript.Factory() {
            @Override
            public boolean isResultDeterministic() {
                return true;
            }

            @Override
            public DerivedFieldScript.LeafFactory newFactory(Map<String, Object> params, SearchLookup lookup) {
                ScriptRun run = bind(script, params, lookup);
                return leaf -> new DerivedFieldScript(params, lookup, leaf) {
                    private final ScriptRun.Segment segment = open(run, leaf, getParams());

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
            }
        };
    }

    private NumberSortScript.Factory ofSort(ValueScript script) {
        return (params, lookup) -> {
            ScriptRun run = bind(script, params, lookup);
            return new NumberSortScript.LeafFactory() {
                @Override
                public boolean needs_score() {
                    return false;
                }

                @Override
                public NumberSortScript newInstance(LeafReaderContext leaf) {
                    return new NumberSortScript(params, lookup, leaf) {
                        private final ScriptRun.Segment segment = open(run, leaf, getParams());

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
