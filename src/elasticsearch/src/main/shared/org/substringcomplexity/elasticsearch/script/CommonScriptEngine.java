package org.substringcomplexity.elasticsearch.script;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.elasticsearch.script.ScriptContext;
import org.elasticsearch.script.ScriptEngine;
import org.elasticsearch.script.ScriptException;
import org.elasticsearch.script.ScriptFactory;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.server.script.ValueScript;

/** Compiles a {@link ValueScript} for one of some contexts. */
abstract class CommonScriptEngine implements ScriptEngine {
    private final Map<ScriptContext<?>, ValueScript.Use> uses;

    /** Lets the request cache keep a search, which it does unless that has timed out. */
    interface Repeatable extends ScriptFactory {
        @Override
        default boolean isResultDeterministic() {
            return true;
        }
    }

    CommonScriptEngine(Map<ScriptContext<?>, ValueScript.Use> uses) {
        this.uses = uses;
    }

    abstract ScriptFactory factoryOf(ValueScript script, ScriptContext<?> context);

    @Override
    public String getType() {
        return ValueScript.LANGUAGE;
    }

    @Override
    public Set<ScriptContext<?>> getSupportedContexts() {
        return uses.keySet();
    }

    @Override
    public <F> F compile(@Nullable String name, String code, ScriptContext<F> context, Map<String, String> options) {
        try {
            return context.factoryClazz.cast(factoryOf(new ValueScript(code, uses.get(context)), context));
        } catch (IllegalArgumentException e) {
            // Any other exception would give a 500.
            throw new ScriptException(e.getMessage(), e, List.of(), code, getType());
        }
    }
}
