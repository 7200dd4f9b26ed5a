package org.substringcomplexity.elasticsearch.aggregation;

import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import java.util.zip.CRC32;
import org.apache.lucene.util.BytesRef;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.util.BigArrays;
import org.elasticsearch.search.aggregations.metrics.AbstractHyperLogLogPlusPlus;
import org.elasticsearch.test.ESTestCase;
import org.substringcomplexity.Options;
import org.substringcomplexity.testing.Words;

/** The hashes, seen through the count of every sampled length. */
public class WindowHasherTests extends ESTestCase {
    private static byte[] sketch(SketchSettings settings, String text) {
        try (BucketSketches sketches = new BucketSketches(settings, BigArrays.NON_RECYCLING_INSTANCE)) {
            new WindowHasher(settings, sketches, bytes -> {}).add(0, new BytesRef(text), work -> {});
            return sketches.serialize(0);
        }
    }

    /** Modulo 2⁶⁴, a Thue–Morse block of 1,024 or more symbols collides with its complement at every odd point. */
    public void testThueMorseAcrossChunks() throws IOException {
        SketchSettings settings = new SketchSettings(Options.Unit.CHAR, 18, 4096);
        String text = Words.spell(Words.thueMorse(1 << 14), 'a');
        try (StreamInput in = StreamInput.wrap(sketch(settings, text))) {
            for (int k : settings.lengths()) {
                Set<String> distinct = new HashSet<>();
                for (int start = 0; start + k <= text.length(); start++) {
                    distinct.add(text.substring(start, start + k));
                }
                try (AbstractHyperLogLogPlusPlus counted =
                        AbstractHyperLogLogPlusPlus.readFrom(in, BigArrays.NON_RECYCLING_INSTANCE)) {
                    assertEquals("k = " + k, distinct.size(), counted.cardinality(0), distinct.size() / 2000);
                }
            }
        }
    }

    /** Nodes merge each other's sketches, so a change to these bytes needs a new wire version. */
    public void testSketchesOfVersionOneStayTheSame() {
        CRC32 checksum = new CRC32();
        checksum.update(sketch(SketchSettings.DEFAULT, Words.spell(Words.deBruijn(8192), 'あ')));
        assertEquals("1: 1037946644", SketchSettings.WIRE_VERSION + ": " + checksum.getValue());
    }

    public void testWorkStopsInsideALongValue() {
        try (BucketSketches sketches = new BucketSketches(SketchSettings.DEFAULT, BigArrays.NON_RECYCLING_INSTANCE)) {
            int[] calls = {0};
            BytesRef value = new BytesRef(Words.spell(Words.random(random(), 1_000_000, 26), 'a'));
            expectThrows(
                    IllegalStateException.class,
                    () -> new WindowHasher(SketchSettings.DEFAULT, sketches, bytes -> {}).add(0, value, work -> {
                        if (++calls[0] == 5) {
                            throw new IllegalStateException();
                        }
                    }));
            assertTrue(sketches.estimate(0).count() < 10_000);
        }
    }
}
