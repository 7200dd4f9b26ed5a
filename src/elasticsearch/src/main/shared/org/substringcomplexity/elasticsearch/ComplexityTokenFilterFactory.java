package org.substringcomplexity.elasticsearch;

import org.apache.lucene.analysis.TokenStream;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.index.analysis.TokenFilterFactory;
import org.substringcomplexity.server.analysis.ChargedFilters;
import org.substringcomplexity.server.memory.MemoryGuard;

/** The token filter, as an index's analysis settings name it. */
public record ComplexityTokenFilterFactory(String name, ChargedFilters filters) implements TokenFilterFactory {
    public ComplexityTokenFilterFactory(String name, Settings settings, MemoryGuard guard) {
        this(name, new ChargedFilters(name, settings.keySet(), settings::get, guard));
    }

    @Override
    public TokenStream create(TokenStream input) {
        return filters.create(input);
    }

    /** Synonym rules are parsed with the filters before them, and must not lose tokens. */
    @Override
    public TokenFilterFactory getSynonymFilter() {
        return IDENTITY_FILTER;
    }
}
