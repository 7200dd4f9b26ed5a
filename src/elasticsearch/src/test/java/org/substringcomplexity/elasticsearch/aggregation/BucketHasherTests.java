package org.substringcomplexity.elasticsearch.aggregation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.tests.util.RamUsageTester;
import org.apache.lucene.util.BytesRef;
import org.elasticsearch.common.bytes.BytesReference;
import org.elasticsearch.common.io.stream.BytesStreamOutput;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.util.BigArrays;
import org.elasticsearch.search.aggregations.metrics.AbstractHyperLogLogPlusPlus;
import org.elasticsearch.search.aggregations.metrics.HyperLogLogPlusPlus;
import org.elasticsearch.test.ESTestCase;
import org.substringcomplexity.Options;
import org.substringcomplexity.server.aggregation.BucketHasher;
import org.substringcomplexity.server.aggregation.BucketResult;
import org.substringcomplexity.server.aggregation.BucketSketches;
import org.substringcomplexity.server.aggregation.SketchHost;
import org.substringcomplexity.server.aggregation.Wire;
import org.substringcomplexity.sketch.Estimate;
import org.substringcomplexity.sketch.SketchSettings;
import org.substringcomplexity.sketch.WindowHasher;
import org.substringcomplexity.testing.Words;

/** The hashes, seen through the count of every sampled length. */
public class BucketHasherTests extends ESTestCase {
    private static BucketResult sketch(SketchSettings settings, String text) {
        try (BucketSketches sketches = NodeSketchHost.open(settings, BigArrays.NON_RECYCLING_INSTANCE)) {
            new BucketHasher(settings, sketches, work -> true).add(0, new BytesRef(text));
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

    /** The stock sketches take one hash at a time. Earlier releases sent and merged those. */
    public void testSketchesEqualTheStockOnesAndMergeWithThem() throws IOException {
        for (int precision = 4; precision <= 18; precision++) {
            SketchSettings settings =
                    new SketchSettings(randomFrom(Options.Unit.CHAR, Options.Unit.BYTE), precision, between(1, 40));
            int lengths = settings.lengths().length;
            WindowHasher windows = new WindowHasher(settings, bytes -> {});
            try (BucketSketches own = NodeSketchHost.open(settings, BigArrays.NON_RECYCLING_INSTANCE);
                    BucketSketches merged = NodeSketchHost.open(settings, BigArrays.NON_RECYCLING_INSTANCE);
                    HyperLogLogPlusPlus stock =
                            new HyperLogLogPlusPlus(precision, BigArrays.NON_RECYCLING_INSTANCE, 0)) {
                BucketHasher hasher = new BucketHasher(settings, own, work -> true);
                // The buckets hold from a sixteenth of a hash for each register to one, and the last holds all.
                int all = 5;
                for (int written = 0; written < 2 << precision; ) {
                    int bucket = Integer.numberOfLeadingZeros(between(1, 31)) - 27;
                    int length = between(0, 1 << between(0, Math.min(13, precision - 3)));
                    int first = randomFrom((int) 'a', (int) 'あ');
                    BytesRef text = new BytesRef(Words.spell(Words.random(random(), length, between(1, 26)), first));
                    written += text.length;
                    for (int target : new int[] {bucket, all}) {
                        hasher.add(target, text);
                        for (int start = 0; start < text.length; ) {
                            start = windows.hashChunk(
                                    text.bytes,
                                    start,
                                    text.length,
                                    text.length,
                                    (i, hashes, count) -> Arrays.stream(hashes, 0, count)
                                            .forEach(hash -> stock.collect(target * lengths + i, hash)));
                        }
                    }
                    if (rarely()) {
                        own.estimate(bucket);
                    }
                }
                for (int bucket : shuffledList(List.of(0, 1, 2, 3, 4))) {
                    assertSameAs(stock, bucket * lengths, own.result(bucket));
                    BytesStreamOutput sent = new BytesStreamOutput();
                    for (int i = 0; i < lengths; i++) {
                        stock.writeTo(bucket * lengths + i, sent);
                    }
                    merged.merge(
                            0,
                            new BucketResult(settings, own.estimate(bucket), BytesReference.toBytes(sent.copyBytes())));
                }
                assertSameAs(stock, all * lengths, own.result(all));
                assertSameAs(stock, all * lengths, merged.result(0));
                assertEquals(own.estimate(all), merged.estimate(0));
            }
        }
    }

    private static void assertSameAs(HyperLogLogPlusPlus stock, int firstSketch, BucketResult result)
            throws IOException {
        Estimate own = result.estimate();
        assertEquals(
                Estimate.of(
                        own.values(), own.length(), result.settings.lengths(), i -> stock.cardinality(firstSketch + i)),
                own);
        StreamInput in = StreamInput.wrap(result.sketches);
        for (int i = 0; in.available() > 0; i++) {
            try (AbstractHyperLogLogPlusPlus read =
                    AbstractHyperLogLogPlusPlus.readFrom(in, BigArrays.NON_RECYCLING_INSTANCE)) {
                long count = stock.cardinality(firstSketch + i);
                assertTrue(count == 0 ? read.cardinality(0) == 0 : stock.equals(firstSketch + i, read, 0));
            }
        }
    }

    /** With one sampled length the estimate is the sketch's count, which here passes every change of method. */
    public void testEveryCountOfASmallSketchEqualsTheStockOne() {
        for (int precision = 4; precision <= 11; precision++) {
            SketchSettings settings = new SketchSettings(Options.Unit.CHAR, precision, 1);
            WindowHasher windows = new WindowHasher(settings, bytes -> {});
            try (BucketSketches own = NodeSketchHost.open(settings, BigArrays.NON_RECYCLING_INSTANCE);
                    HyperLogLogPlusPlus stock =
                            new HyperLogLogPlusPlus(precision, BigArrays.NON_RECYCLING_INSTANCE, 0)) {
                BucketHasher hasher = new BucketHasher(settings, own, work -> true);
                for (int symbol = 0; symbol < 2 << precision; symbol++) {
                    BytesRef text = new BytesRef(Character.toString(0x4E00 + symbol));
                    hasher.add(0, text);
                    windows.hashChunk(text.bytes, 0, 3, 3, (i, hashes, count) -> stock.collect(0, hashes[0]));
                    assertEquals(stock.cardinality(0), own.estimate(0).count());
                }
            }
        }
    }

    private static final class CountingHost implements SketchHost {
        private long charged;

        @Override
        public void charge(long bytes) {
            charged += bytes;
        }

        @Override
        public long cardinality(byte[] registers) {
            return registers.length;
        }
    }

    /** More values come than may wait. One short sampled length keeps the sketches small beside them. */
    public void testWaitingValuesAreBoundedAndCharged() {
        SketchSettings settings = new SketchSettings(Options.Unit.CHAR, 13, 1);
        CountingHost host = new CountingHost();
        try (BucketSketches sketches = new BucketSketches(settings, host)) {
            BucketHasher hasher = new BucketHasher(settings, sketches, work -> true);
            for (int bucket = 0; bucket < 5000; bucket++) {
                hasher.add(bucket, new BytesRef("ab".repeat(2000)));
                assertTrue(host.charged > 4000L * Math.min(bucket, 1900) && host.charged < 10 << 20);
            }
            for (int bucket = 0; bucket < 5000; bucket++) {
                assertEquals(new Estimate(1, 4000, 1, 2, 3), sketches.estimate(bucket));
            }
        }
        assertEquals(0, host.charged);
    }

    public void testTheChargeCoversWhatIsHeld() {
        CountingHost host = new CountingHost();
        BucketSketches sketches = new BucketSketches(SketchSettings.DEFAULT, host);
        BucketHasher hasher = new BucketHasher(SketchSettings.DEFAULT, sketches, work -> true);
        for (int bucket = 0; bucket < 300; bucket++) {
            hasher.add(bucket, new BytesRef(randomAlphaOfLength(1 << bucket % 14)));
            sketches.estimate(bucket - bucket % 2);
        }
        long held = RamUsageTester.ramUsed(hasher);
        assertTrue(host.charged + " for " + held, host.charged >= held && host.charged < 1.25 * held);
    }

    public void testATimeoutLeavesOutTheValuesThatWait() {
        try (BucketSketches sketches = NodeSketchHost.open(SketchSettings.DEFAULT, BigArrays.NON_RECYCLING_INSTANCE)) {
            boolean[] timeLeft = {true};
            BucketHasher hasher = new BucketHasher(SketchSettings.DEFAULT, sketches, work -> timeLeft[0]);
            for (int value = 0; value < 4; value++) {
                hasher.add(value % 2, new BytesRef("abc"));
            }
            assertEquals(new Estimate(2, 6, 1, 3, 1), sketches.estimate(0));
            timeLeft[0] = false;
            assertEquals(Estimate.EMPTY, sketches.estimate(1));
        }
    }

    private static List<Long> counts(BucketResult result) {
        List<Long> counts = new ArrayList<>();
        try (StreamInput in = StreamInput.wrap(result.sketches)) {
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
        try (BucketSketches sketches = NodeSketchHost.open(SketchSettings.DEFAULT, BigArrays.NON_RECYCLING_INSTANCE)) {
            int[] calls = {0};
            BytesRef value = new BytesRef(Words.spell(Words.random(random(), 1_000_000, 26), 'a'));
            new BucketHasher(SketchSettings.DEFAULT, sketches, work -> ++calls[0] < 5).add(0, value);
            assertTrue(sketches.estimate(0).count() < 20_000);
        }
    }
}
