package org.substringcomplexity.server.aggregation;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.InputStreamDataInput;
import org.apache.lucene.store.OutputStreamDataOutput;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.sketch.Estimate;
import org.substringcomplexity.sketch.SketchSettings;

/**
 * One bucket's result. Even a final one keeps its sketches, as some histograms merge buckets after reducing them.
 *
 * @param sketches as {@link HyperLogLogs} writes them, or none for an empty bucket
 */
public record BucketResult(SketchSettings settings, Estimate estimate, byte[] sketches) {
    public static BucketResult empty(SketchSettings settings) {
        return new BucketResult(settings, Estimate.EMPTY, new byte[0]);
    }

    public static BucketResult readFrom(InputStream input) throws IOException {
        SketchSettings settings = Wire.readSettings(input);
        DataInput in = new InputStreamDataInput(input);
        Estimate estimate = new Estimate(in.readVLong(), in.readVLong(), in.readVInt(), in.readVLong());
        byte[] sketches = new byte[in.readVInt()];
        in.readBytes(sketches, 0, sketches.length);
        return new BucketResult(settings, estimate, sketches);
    }

    public void writeTo(OutputStream output) throws IOException {
        Wire.write(settings, output);
        DataOutput out = new OutputStreamDataOutput(output);
        out.writeVLong(estimate.values());
        out.writeVLong(estimate.length());
        out.writeVInt(estimate.k());
        out.writeVLong(estimate.count());
        out.writeVInt(sketches.length);
        out.writeBytes(sketches, sketches.length);
    }

    /** Returns the keys of the response, in order. */
    public Map<String, @Nullable Object> toJson() {
        boolean empty = estimate.values() == 0;
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("value", empty ? null : estimate.delta());
        json.put("k", empty ? null : estimate.k());
        json.put("length", estimate.length());
        json.put("ratio", empty ? null : estimate.ratio());
        json.put("lower_bound", estimate.isLowerBound(settings));
        return json;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof BucketResult that
                && settings.equals(that.settings)
                && estimate.equals(that.estimate)
                && Arrays.equals(sketches, that.sketches);
    }

    @Override
    public int hashCode() {
        return Objects.hash(settings, estimate);
    }
}
