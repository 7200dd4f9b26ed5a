package org.substringcomplexity.elasticsearch.script;

import java.util.Map;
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
import org.elasticsearch.script.ScriptFactory;
import org.elasticsearch.script.StringFieldScript;
import org.elasticsearch.search.lookup.Source;
import org.substringcomplexity.server.ingest.NodeTools;
import org.substringcomplexity.server.script.ScriptRun;
import org.substringcomplexity.server.script.TextLocation;
import org.substringcomplexity.server.script.ValueScript;

/** Runs a {@link ScriptRun} as a runtime field or a sort. */
public final class ComplexityScriptEngine extends CommonScriptEngine {
    private static final Map<ScriptContext<?>, ValueScript.Use> USES = Map.ofEntries(
            Map.entry(DoubleFieldScript.CONTEXT, ValueScript.Use.DOUBLE),
            Map.entry(NumberSortScript.CONTEXT, ValueScript.Use.DOUBLE),
            Map.entry(LongFieldScript.CONTEXT, ValueScript.Use.LONG),
            Map.entry(BooleanFieldScript.CONTEXT, ValueScript.Use.BOOLEAN),
            Map.entry(StringFieldScript.CONTEXT, ValueScript.Use.KEYWORD),
            Map.entry(CompositeFieldScript.CONTEXT, ValueScript.Use.COMPOSITE));

    private final Supplier<NodeTools> node;
    private final Supplier<IndicesService> indices;

    /** Elasticsearch asks for the engine before it has either service. */
    public ComplexityScriptEngine(Supplier<NodeTools> node, Supplier<IndicesService> indices) {
        super(USES);
        this.node = node;
        this.indices = indices;
    }

    @Override
    ScriptFactory factoryOf(ValueScript script, ScriptContext<?> context) {

        return switch (USES.get(context)) {
            case LONG -> ofLong(script);
            case BOOLEAN -> ofBoolean(script);
            case KEYWORD -> ofString(script);
            case COMPOSITE -> ofComposite(script);
            default -> context == NumberSortScript.CONTEXT ? ofSort(script) : ofDouble(script);
        };
    }

    /** The source is the search's own, which field-level security has filtered. */
    private ScriptRun.Segment open(ScriptRun run, LeafReaderContext leaf, Supplier<Source> source) {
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

    private DoubleFieldScript.Factory ofDouble(ValueScript script) {
        return (DoubleFieldScript.Factory & Repeatable) (name, params, lookup, onError) -> {
            ScriptRun run = new ScriptRun(script, params, node.get());
            return leaf -> new DoubleFieldScript(name, params, lookup, onError, leaf) {
                private final ScriptRun.Segment segment = open(run, leaf, source);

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

    private LongFieldScript.Factory ofLong(ValueScript script) {
        return (LongFieldScript.Factory & Repeatable) (name, params, lookup, onError) -> {
            ScriptRun run = new ScriptRun(script, params, node.get());
            return leaf -> new LongFieldScript(name, params, lookup, onError, leaf) {
                private final ScriptRun.Segment segment = open(run, leaf, source);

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

    private BooleanFieldScript.Factory ofBoolean(ValueScript script) {
        return (BooleanFieldScript.Factory & Repeatable) (name, params, lookup, onError) -> {
            ScriptRun run = new ScriptRun(script, params, node.get());
            return leaf -> new BooleanFieldScript(name, params, lookup, onError, leaf) {
                private final ScriptRun.Segment segment = open(run, leaf, source);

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

    private StringFieldScript.Factory ofString(ValueScript script) {
        return (StringFieldScript.Factory & Repeatable) (name, params, lookup, onError) -> {
            ScriptRun run = new ScriptRun(script, params, node.get());
            return leaf -> new StringFieldScript(name, params, lookup, onError, leaf) {
                private final ScriptRun.Segment segment = open(run, leaf, source);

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

    private CompositeFieldScript.Factory ofComposite(ValueScript script) {
        return (CompositeFieldScript.Factory & Repeatable) (name, params, lookup, onError) -> {
            ScriptRun run = new ScriptRun(script, params, node.get());
            return leaf -> new CompositeFieldScript(name, params, lookup, onError, leaf) {
                private final ScriptRun.Segment segment = open(run, leaf, source);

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

    private NumberSortScript.Factory ofSort(ValueScript script) {
        return (NumberSortScript.Factory & Repeatable) (params, lookup) -> {
            ScriptRun run = new ScriptRun(script, params, node.get());
            return new NumberSortScript.LeafFactory() {
                @Override
                public boolean needs_score() {
                    return false;
                }

                @Override
                public NumberSortScript newInstance(DocReader reader) {
                    ScriptRun.Segment segment =
                            open(run, ((LeafReaderContextSupplier) reader).getLeafReaderContext(), reader.source());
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
