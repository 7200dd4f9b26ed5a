package org.substringcomplexity.elasticsearch.script;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.lucene.index.LeafReaderContext;
import org.elasticsearch.ElasticsearchStatusException;
import org.elasticsearch.index.IndexService;
import org.elasticsearch.index.shard.ShardId;
import org.elasticsearch.index.shard.ShardUtils;
import org.elasticsearch.indices.IndicesService;
import org.elasticsearch.rest.RestStatus;
import org.elasticsearch.script.BooleanFieldScript;
import org.elasticsearch.script.CompositeFieldScript;
import org.elasticsearch.script.DocReader;
import org.elasticsearch.script.DoubleFieldScript;
import org.elasticsearch.script.LeafReaderContextSupplier;
import org.elasticsearch.script.LongFieldScript;
import org.elasticsearch.script.NumberSortScript;
import org.elasticsearch.script.ScriptContext;
import org.elasticsearch.script.ScriptEngine;
import org.elasticsearch.script.ScriptException;
import org.elasticsearch.script.ScriptFactory;
import org.elasticsearch.script.StringFieldScript;
import org.elasticsearch.search.lookup.Source;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.server.ingest.NodeTools;
import org.substringcomplexity.server.script.ScriptRun;
import org.substringcomplexity.server.script.TextLocation;
import org.substringcomplexity.server.script.ValueScript;

/** Runs a {@link ScriptRun} as a runtime field or a sort. */
public final class ComplexityScriptEngine implements ScriptEngine {
    private static final Map<ScriptContext<?>, ValueScript.Use> USES = Map.of(
            DoubleFieldScript.CONTEXT,
            ValueScript.Use.DOUBLE,
            NumberSortScript.CONTEXT,
            ValueScript.Use.DOUBLE,
            LongFieldScript.CONTEXT,
            ValueScript.Use.LONG,
            BooleanFieldScript.CONTEXT,
            ValueScript.Use.BOOLEAN,
            StringFieldScript.CONTEXT,
            ValueScript.Use.KEYWORD,
            CompositeFieldScript.CONTEXT,
            ValueScript.Use.COMPOSITE);

    private final Supplier<NodeTools> node;
    private final Supplier<IndicesService> indices;

    /** Elasticsearch asks for the engine before it has either service. */
    public ComplexityScriptEngine(Supplier<NodeTools> node, Supplier<IndicesService> indices) {
        this.node = node;
        this.indices = indices;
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
        Binding binding;
        try {
            binding = new Binding(new ValueScript(code, USES.get(context)));
        } catch (IllegalArgumentException e) {
            // Any other exception would give a 500.
            throw new ScriptException(e.getMessage(), e, List.of(), code, getType());
        }
        return context.factoryClazz.cast(
                switch (USES.get(context)) {
                    case LONG -> ofLong(binding);
                    case BOOLEAN -> ofBoolean(binding);
                    case KEYWORD -> ofString(binding);
                    case COMPOSITE -> ofComposite(binding);
                    default -> context == NumberSortScript.CONTEXT ? ofSort(binding) : ofDouble(binding);
                });
    }

    /** Lets the request cache keep a search, which it does unless that has timed out. */
    private interface Repeatable extends ScriptFactory {
        @Override
        default boolean isResultDeterministic() {
            return true;
        }
    }

    /** Ties a script to a search, and then to its segments. */
    private final class Binding {
        private final ValueScript script;

        Binding(ValueScript script) {
            this.script = script;
        }

        ScriptRun bind(Map<String, Object> params) {
            return new ScriptRun(script, params, node.get());
        }

        /** The source is the search's own, which field-level security has filtered. */
        ScriptRun.Segment open(ScriptRun run, LeafReaderContext leaf, Supplier<Source> source) {
            ShardId shard = ShardUtils.extractShardId(leaf.reader());
            IndexService index = shard == null ? null : indices.get().indexServiceSafe(shard.getIndex());
            TextLocation location;
            try {
                location = run.locate(
                        index == null
                                ? null
                                : new MappingFacts(index.mapperService().mappingLookup(), index.getIndexSettings()));
            } catch (IllegalArgumentException e) {
                // Loading a field for an aggregation would turn this into a 500.
                throw new ElasticsearchStatusException("{}", RestStatus.BAD_REQUEST, e, e.getMessage());
            }
            return run.new Segment(leaf, location, () -> source.get().source(), signal -> {
                throw signal;
            });
        }
    }

    private static DoubleFieldScript.Factory ofDouble(Binding binding) {
        return (DoubleFieldScript.Factory & Repeatable) (name, params, lookup, onError) -> {
            ScriptRun run = binding.bind(params);
            return leaf -> new DoubleFieldScript(name, params, lookup, onError, leaf) {
                private final ScriptRun.Segment segment = binding.open(run, leaf, source);

                @Override
                public void setDocument(int doc) {
                    super.setDocument(doc);
                    segment.moveTo(doc);
                }

                @Override
                public void execute() {
                    segment.emit(value -> emit(((Number) value).doubleValue()));
                }
            };
        };
    }

    private static LongFieldScript.Factory ofLong(Binding binding) {
        return (LongFieldScript.Factory & Repeatable) (name, params, lookup, onError) -> {
            ScriptRun run = binding.bind(params);
            return leaf -> new LongFieldScript(name, params, lookup, onError, leaf) {
                private final ScriptRun.Segment segment = binding.open(run, leaf, source);

                @Override
                public void setDocument(int doc) {
                    super.setDocument(doc);
                    segment.moveTo(doc);
                }

                @Override
                public void execute() {
                    segment.emit(value -> emit((Long) value));
                }
            };
        };
    }

    private static BooleanFieldScript.Factory ofBoolean(Binding binding) {
        return (BooleanFieldScript.Factory & Repeatable) (name, params, lookup, onError) -> {
            ScriptRun run = binding.bind(params);
            return leaf -> new BooleanFieldScript(name, params, lookup, onError, leaf) {
                private final ScriptRun.Segment segment = binding.open(run, leaf, source);

                @Override
                public void setDocument(int doc) {
                    super.setDocument(doc);
                    segment.moveTo(doc);
                }

                @Override
                public void execute() {
                    segment.emit(value -> emit((Boolean) value));
                }
            };
        };
    }

    private static StringFieldScript.Factory ofString(Binding binding) {
        return (StringFieldScript.Factory & Repeatable) (name, params, lookup, onError) -> {
            ScriptRun run = binding.bind(params);
            return leaf -> new StringFieldScript(name, params, lookup, onError, leaf) {
                private final ScriptRun.Segment segment = binding.open(run, leaf, source);

                @Override
                public void setDocument(int doc) {
                    super.setDocument(doc);
                    segment.moveTo(doc);
                }

                @Override
                public void execute() {
                    segment.emit(value -> emit((String) value));
                }
            };
        };
    }

    private static CompositeFieldScript.Factory ofComposite(Binding binding) {
        return (CompositeFieldScript.Factory & Repeatable) (name, params, lookup, onError) -> {
            ScriptRun run = binding.bind(params);
            return leaf -> new CompositeFieldScript(name, params, lookup, onError, leaf) {
                private final ScriptRun.Segment segment = binding.open(run, leaf, source);

                @Override
                public void setDocument(int doc) {
                    super.setDocument(doc);
                    segment.moveTo(doc);
                }

                @Override
                public void execute() {
                    segment.results().forEach((key, value) -> emit(key, value));
                }
            };
        };
    }

    private static NumberSortScript.Factory ofSort(Binding binding) {
        return (NumberSortScript.Factory & Repeatable) (params, lookup) -> {
            ScriptRun run = binding.bind(params);
            return new NumberSortScript.LeafFactory() {
                @Override
                public boolean needs_score() {
                    return false;
                }

                @Override
                public NumberSortScript newInstance(DocReader reader) {
                    ScriptRun.Segment segment = binding.open(
                            run, ((LeafReaderContextSupplier) reader).getLeafReaderContext(), reader.source());
                    return new NumberSortScript(params, lookup, reader) {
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
