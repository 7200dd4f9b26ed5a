package org.substringcomplexity.opensearch;

import java.util.Collection;
import org.opensearch.common.settings.Settings;
import org.opensearch.index.IndexModule;
import org.opensearch.plugins.ScriptPlugin;
import org.opensearch.script.ScriptContext;
import org.opensearch.script.ScriptEngine;
import org.substringcomplexity.opensearch.script.ComplexityScriptEngine;
import org.substringcomplexity.opensearch.script.SliceTimeouts;

/** Adds the script language to what both servers have. */
public final class SubstringComplexityPlugin extends CommonPlugin implements ScriptPlugin {
    @Override
    public ScriptEngine getScriptEngine(Settings settings, Collection<ScriptContext<?>> contexts) {
        return new ComplexityScriptEngine(tools::get);
    }

    @Override
    public void onIndexModule(IndexModule index) {
        index.addSearchOperationListener(new SliceTimeouts());
    }
}
