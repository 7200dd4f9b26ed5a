package org.substringcomplexity.elasticsearch.aggregation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.apache.lucene.util.BytesRef;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.util.BigArrays;
import org.elasticsearch.search.aggregations.metrics.AbstractHyperLogLogPlusPlus;
import org.elasticsearch.search.aggregations.metrics.HyperLogLogPlusPlus;
import org.elasticsearch.test.ESTestCase;
import org.substringcomplexity.Options;
import org.substringcomplexity.server.aggregation.BucketHasher;
import org.substringcomplexity.server.aggregation.BucketResult;
import org.substringcomplexity.server.aggregation.BucketSketches;
import org.substringcomplexity.server.aggregation.Wire;
import org.substringcomplexity.sketch.SketchSettings;
import org.substringcomplexity.sketch.WindowHasher;
import org.substringcomplexity.testing.Words;

/** The hashes, seen through the count of every sampled length. */
public class BucketHasherTests extends ESTestCase {
    private static BucketResult sketch(SketchSettings settings, String text) {
        try (BucketSketches sketches = BigSketchStore.open(settings, BigArrays.NON_RECYCLING_INSTANCE)) {
            new BucketHasher(settings, sketches, bytes -> {}).add(0, new BytesRef(text), work -> true);
            return sketches.result(0);
        }
    }

    /** Modulo 2⁶⁴, a Thue–Morse block of 1,024 or more symbols collides with its complement at every odd point. */
    public void testThueMorseAcrossChunks() {
        SketchSettings settings = new SketchSettings(Options.Unit.CHAR, 18, 4096);
        String text = Words.spell(Words.thueMorse(1 << 14), 'a');
        List<Long> counts = counts(sketch(settings, text));
        for (int i = 0; i < counts.size(); i++) {
            int k = settings.lengths()[i];
            Set<String> distinct = new HashSet<>();
            for (int start = 0; start + k <= text.length(); start++) {
                distinct.add(text.substring(start, start + k));
            }
            assertEquals("k = " + k, distinct.size(), counts.get(i), distinct.size() / 1000);
        }
    }

    /** Nodes merge each other's sketches, so a change to these estimates needs a new wire version. */
    public void testSketchesOfVersionOneStayTheSame() {
        List<Long> counts = counts(sketch(SketchSettings.DEFAULT, Words.spell(Words.deBruijn(8192), 'あ')));
        assertEquals(
                "1: [4105, 8311, 8311, 8156, 8387, 8250, 8317, 8104, 8153, 8222, 8159, 7955, 7639]",
                Wire.VERSION + ": " + counts.subList(11, 24));
    }

    /** Merging sketches that each saw one value is the same as collecting without any filter. */
    public void testFilteringChangesNoSketch() {
        SketchSettings settings = new SketchSettings(Options.Unit.CHAR, between(4, 9), 40);
        try (BucketSketches together = BigSketchStore.open(settings, BigArrays.NON_RECYCLING_INSTANCE);
                BucketSketches merged = BigSketchStore.open(settings, BigArrays.NON_RECYCLING_INSTANCE)) {
            BucketHasher hasher = new BucketHasher(settings, together, bytes -> {});
            for (String line : Words.logLines(random(), 3000)) {
                int bucket = between(0, 2);
                hasher.add(bucket, new BytesRef(line), work -> true);
                merged.merge(bucket, sketch(settings, line));
                if (random().nextInt(200) == 0) {
                    assertEquals(merged.estimate(bucket), together.estimate(bucket));
                }
            }
            for (int bucket = 0; bucket <= 2; bucket++) {
                assertEquals(counts(merged.result(bucket)), counts(together.result(bucket)));
            }
        }
    }

    /** At this precision there is room for one bucket's buffers, so the second takes them from the first. */
    public void testBucketsShareTheRoomForBuffers() {
        SketchSettings settings = new SketchSettings(Options.Unit.CHAR, 18, 1024);
        int lengths = settings.lengths().length;
        WindowHasher windows = new WindowHasher(settings, bytes -> {});
        long[] charged = {0};
        try (BucketSketches sketches = BigSketchStore.open(settings, BigArrays.NON_RECYCLING_INSTANCE);
                HyperLogLogPlusPlus plain = new HyperLogLogPlusPlus(18, BigArrays.NON_RECYCLING_INSTANCE, 0)) {
            BucketHasher hasher = new BucketHasher(settings, sketches, bytes -> charged[0] += bytes);
            for (int value = 0; value < 140; value++) {
                int bucket = value / 68 % 2;
                BytesRef text = new BytesRef(Words.spell(Words.random(random(), 4000, 26), 'a'));
                hasher.add(bucket, text, work -> true);
                windows.hashChunk(text.bytes, 0, text.length, text.length, (index, hashes, count) -> {
                    for (int i = 0; i < count; i++) {
                        plain.collect(bucket * lengths + index, hashes[i]);
                    }
                });
            }
            for (int bucket = 0; bucket < 2; bucket++) {
                assertEquals(
                        LongStream.range(bucket * lengths, (bucket + 1) * lengths)
                                .map(plain::cardinality)
                                .boxed()
                                .toList(),
                        counts(sketches.result(bucket)));
            }
            assertEquals("buffers charged", 1, charged[0] / (lengths << 18));
        }
    }

    private static List<Long> counts(BucketResult result) {
        List<Long> counts = new ArrayList<>();
        try (StreamInput in = StreamInput.wrap(result.sketches())) {
            while (in.available() > 0) {
                try (AbstractHyperLogLogPlusPlus sketch =
                        AbstractHyperLogLogPlusPlus.readFrom(in, BigArrays.NON_RECYCLING_INSTANCE)) {
                    counts.add(sketch.cardinality(0));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return counts;
    }

    public void testWorkStopsInsideALongValue() {
        try (BucketSketches sketches = BigSketchStore.open(SketchSettings.DEFAULT, BigArrays.NON_RECYCLING_INSTANCE)) {
            int[] calls = {0};
            BytesRef value = new BytesRef(Words.spell(Words.random(random(), 1_000_000, 26), 'a'));
            new BucketHasher(SketchSettings.DEFAULT, sketches, bytes -> {}).add(0, value, work -> ++calls[0] < 5);
            assertTrue(sketches.estimate(0).count() < 20_000);
        }
    }
}
