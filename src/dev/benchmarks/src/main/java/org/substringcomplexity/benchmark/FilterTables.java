package org.substringcomplexity.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.LowerCaseFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.substringcomplexity.OnlineDelta;
import org.substringcomplexity.Options;
import org.substringcomplexity.lucene.SubstringComplexityAttribute;
import org.substringcomplexity.lucene.SubstringComplexityFilter;

/** The time of the token filter and of the online engine, on English. */
record FilterTables(Path data) {
    private static final int TOTAL_BYTES = 1 << 20;
    private static final Options TOKENS = Options.DEFAULT.withUnit(Options.Unit.TOKEN);

    private List<String> pieces(int size) throws IOException {
        return Corpus.pieces(data.resolve(Corpus.ENGLISH), size, TOTAL_BYTES / size);
    }

    void filter() throws Exception {
        Table.start("With the token filter over without", "work | 1 KB | 16 KB");
        int all = SubstringComplexityFilter.KEEP_REPEATS;
        printRow("indexing", TOKENS, all, FilterTables::index);
        printRow("indexing, with max_repeat 8", TOKENS, 8, FilterTables::index);
        printRow("indexing, with unit char", Options.DEFAULT, all, FilterTables::index);
        printRow("analysis alone, reading δ after every token", TOKENS, all, FilterTables::read);
    }

    private interface Work {
        long run(Analyzer analyzer, List<String> texts) throws IOException;
    }

    private void printRow(String name, Options options, int maxRepeat, Work work) throws Exception {
        try (Analyzer with = analyzer(tokens -> new SubstringComplexityFilter(tokens, options, maxRepeat));
                Analyzer without = analyzer(tokens -> tokens)) {
            Table.row(name, List.of(1 << 10, 1 << 14), size -> {
                List<String> texts = pieces(size);
                // The writer has much code to compile.
                Race.warmedUp(() -> work.run(with, texts), () -> work.run(without, texts));
                return Race.warmedUp(() -> work.run(with, texts), () -> work.run(without, texts));
            });
        }
    }

    private static Analyzer analyzer(UnaryOperator<TokenStream> step) {
        return new Analyzer() {
            @Override
            protected TokenStreamComponents createComponents(String field) {
                Tokenizer tokenizer = new StandardTokenizer();
                return new TokenStreamComponents(tokenizer, step.apply(new LowerCaseFilter(tokenizer)));
            }
        };
    }

    private static long index(Analyzer analyzer, List<String> texts) throws IOException {
        try (IndexWriter writer = new IndexWriter(new ByteBuffersDirectory(), new IndexWriterConfig(analyzer))) {
            for (String text : texts) {
                writer.addDocument(List.of(new TextField("text", text, Field.Store.NO)));
            }
            return writer.commit();
        }
    }

    private static long read(Analyzer analyzer, List<String> texts) throws IOException {
        double sum = 0;
        for (String text : texts) {
            try (TokenStream tokens = analyzer.tokenStream("text", text)) {
                SubstringComplexityAttribute values = tokens.addAttribute(SubstringComplexityAttribute.class);
                tokens.reset();
                while (tokens.incrementToken()) {
                    sum += values.delta();
                }
                tokens.end();
            }
        }
        return (long) sum;
    }

    void online() throws Exception {
        Table.start("The online engine over Deflater, reading δ after every symbol", "algorithm | 1 KB | 16 KB | 1 MB");
        Table.row("amortized", List.of(1 << 10, 1 << 14, 1 << 20), size -> {
            List<String> texts = pieces(size);
            return Race.warmedUp(() -> followEachSymbol(texts), Corpus.deflating(texts));
        });
    }

    private static long followEachSymbol(List<String> texts) {
        double sum = 0;
        for (String text : texts) {
            OnlineDelta online = OnlineDelta.amortized();
            for (int i = 0; i < text.length(); i++) {
                online.append(text.charAt(i));
                sum += online.delta();
            }
        }
        return (long) sum;
    }
}
