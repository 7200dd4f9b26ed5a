package org.substringcomplexity.server.aggregation;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.InputStreamDataInput;
import org.apache.lucene.store.OutputStreamDataOutput;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.sketch.Estimate;
import org.substringcomplexity.sketch.SketchSettings;

/** One bucket's result. Even a final one keeps its sketches, as some histograms merge buckets after reducing them. */
public final class BucketResult {
    public final SketchSettings settings;

    /** The wire has no compressed size. So for a result that was read, only {@link #estimate} has it. */
    final Estimate sent;

    /** As {@link HyperLogLogs} writes them, or none for an empty bucket. */
    public final byte[] sketches;

    private final Supplier<Estimate> estimator;
    private volatile @Nullable Estimate estimate;

    public BucketResult(SketchSettings settings, Estimate estimate, byte[] sketches) {
        this.settings = settings;
        this.sketches = sketches;
        sent = estimate;
        estimator = () -> estimate;
    }

    /** @param counter estimates from the sketches again. Most results are merged, and never need it. */
    public BucketResult(InputStream input, Function<BucketResult, Estimate> counter) throws IOException {
        settings = Wire.readSettings(input);
        DataInput in = new InputStreamDataInput(input);
        sent = new Estimate(in.readVLong(), in.readVLong(), in.readVInt(), in.readVLong(), 0);
        sketches = new byte[in.readVInt()];
        in.readBytes(sketches, 0, sketches.length);
        estimator = () -> counter.apply(this);
    }

    public static BucketResult empty(SketchSettings settings) {
        return new BucketResult(settings, Estimate.EMPTY, new byte[0]);
    }

    public Estimate estimate() {
        Estimate known = estimate;
        if (known == null) {
            known = estimator.get();
            estimate = known;
        }
        return known;
    }

    /** Returns one of the {@link Metrics}, and counts again only if it must. */
    public double metric(@Nullable String name) {
        return Metrics.of(Metrics.COMPRESSED_BYTES.equals(name) ? estimate() : sent, name);
    }

    public void writeTo(OutputStream output) throws IOException {
        Wire.write(settings, output);
        DataOutput out = new OutputStreamDataOutput(output);
        out.writeVLong(sent.values());
        out.writeVLong(sent.length());
        out.writeVInt(sent.k());
        out.writeVLong(sent.count());
        out.writeVInt(sketches.length);
        out.writeBytes(sketches, sketches.length);
    }

    /** Returns the keys of the response, in order. */
    public Map<String, @Nullable Object> toJson() {
        boolean empty = sent.values() == 0;
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("value", empty ? null : sent.delta());
        json.put("k", empty ? null : sent.k());
        json.put("length", sent.length());
        json.put("ratio", empty ? null : sent.ratio());
        json.put(Metrics.COMPRESSED_BYTES, empty ? null : estimate().compressedBytes());
        json.put("lower_bound", sent.isLowerBound(settings));
        return json;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof BucketResult that
                && settings.equals(that.settings)
                && estimate().equals(that.estimate())
                && Arrays.equals(sketches, that.sketches);
    }

    @Override
    public int hashCode() {
        return Objects.hash(settings, sent.count());
    }
}
