package org.substringcomplexity.elasticsearch;

import java.util.Collection;
import java.util.List;
import org.apache.lucene.util.SetOnce;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.indices.IndicesService;
import org.elasticsearch.plugins.ScriptPlugin;
import org.elasticsearch.script.ScriptContext;
import org.elasticsearch.script.ScriptEngine;
import org.substringcomplexity.elasticsearch.script.ComplexityScriptEngine;

/** Adds the script language to what both servers have. */
public final class SubstringComplexityPlugin extends CommonPlugin implements ScriptPlugin {
    private final SetOnce<IndicesService> indices = new SetOnce<>();

    @Override
    public Collection<?> createComponents(PluginServices services) {
        indices.set(services.indicesService());
        return List.of();
    }

    @Override
    public ScriptEngine getScriptEngine(Settings settings, Collection<ScriptContext<?>> contexts) {
        return new ComplexityScriptEngine(tools::get, indices::get);
    }
}
