package org.substringcomplexity.cli.flags;

import java.io.IOException;
import java.io.Reader;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.KeywordAnalyzer;
import org.apache.lucene.analysis.core.SimpleAnalyzer;
import org.apache.lucene.analysis.core.StopAnalyzer;
import org.apache.lucene.analysis.core.WhitespaceAnalyzer;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.substringcomplexity.Options;
import org.substringcomplexity.formats.error.BadUsage;
import org.substringcomplexity.internal.Sequence;
import org.substringcomplexity.lucene.internal.ValueEncoder;

/** The analyzers that every Elasticsearch node has. Only this class loads Lucene, so other units start faster. */
final class Analyzers {
    /** An analyzer is thread-safe, and keeps each thread's tokenizer for reuse. */
    private static final Map<String, Analyzer> MADE = new ConcurrentHashMap<>();

    private Analyzers() {}

    static void check(String name) {
        MADE.computeIfAbsent(name, Analyzers::named);
    }

    static void appendTokens(String name, Options options, Reader text, Sequence sequence, Runnable afterEachToken)
            throws IOException {
        encoder(name, options).appendTokens(sequence, text, afterEachToken);
    }

    static void appendValue(String name, Options options, String value, Sequence sequence) {
        encoder(name, options).append(sequence, value);
    }

    private static ValueEncoder encoder(String name, Options options) {
        return new ValueEncoder("text", options, MADE.computeIfAbsent(name, Analyzers::named));
    }

    private static Analyzer named(String name) {
        return switch (name) {
            case "standard" -> new StandardAnalyzer();
            case "simple" -> new SimpleAnalyzer();
            case "whitespace" -> new WhitespaceAnalyzer();
            case "keyword" -> new KeywordAnalyzer();
            case "stop" -> new StopAnalyzer(EnglishAnalyzer.ENGLISH_STOP_WORDS_SET);
            default ->
                throw new BadUsage("[analyzer] must be one of [standard, simple, whitespace, keyword, stop], but got ["
                        + name + "]");
        };
    }
}
