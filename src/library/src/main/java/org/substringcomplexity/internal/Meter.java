package org.substringcomplexity.internal;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.Measurement;
import org.substringcomplexity.OnlineDelta;
import org.substringcomplexity.Options;
import org.substringcomplexity.Prefix;
import org.substringcomplexity.loop.FoundLoop;
import org.substringcomplexity.route.Measurer;
import org.substringcomplexity.route.Peak;
import org.substringcomplexity.route.PrefixSamples;

/** Makes the {@link Measurement} of a {@link Sequence}. */
public final class Meter {
    private static @Nullable Access lent;
    private static final Access API = lender();

    /** What the API's classes keep from their users. */
    public interface Access {
        Measurement measurement(
                @Nullable Peak peak,
                int length,
                boolean truncated,
                List<Prefix> prefixes,
                double[] deltas,
                @Nullable FoundLoop loop);

        Peak peakOf(OnlineDelta online);
    }

    /** The lender calls this as it is loaded. A security manager would forbid making one by reflection. */
    public static void lend(Access access) {
        lent = access;
    }

    private static Access lender() {
        try {
            Class.forName("org.substringcomplexity.Lender");
            return Objects.requireNonNull(lent);
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }

    private Meter() {}

    /** Measures the symbols, which uses them up. */
    public static Measurement measure(Sequence sequence) {
        return measure(sequence, sequence.loopIfAsked(), 1);
    }

    /** Measures the symbols on at most so many threads, the caller's included. */
    public static Measurement measure(Sequence sequence, @Nullable FoundLoop loop, int threads) {
        Options options = sequence.options;
        List<Prefix> prefixes = options.properties().contains(Options.Property.PREFIX) ? options.prefixes() : List.of();
        int[] lengths = new int[prefixes.size()];
        for (int i = 0; i < lengths.length; i++) {
            lengths[i] = prefixes.get(i).lengthIn(sequence.length());
        }
        PrefixSamples samples = new PrefixSamples(lengths, sequence.length(), sequence.heap);
        Peak peak = sequence.length() == 0 ? Peak.EMPTY : peakOf(sequence, samples, threads);
        return API.measurement(peak, sequence.length(), sequence.truncated(), prefixes, samples.deltas(), loop);
    }

    private static Peak peakOf(Sequence sequence, PrefixSamples samples, int threads) {
        if (sequence.options.algorithm() == Options.Algorithm.AUTO) {
            return Measurer.measure(sequence.useUp(), sequence.length(), samples, threads, sequence.heap);
        }
        OnlineDelta online = OnlineDelta.using(sequence.options.algorithm(), sequence.account);
        samples.follow(sequence.useUp(), online::append, online::delta);
        return API.peakOf(online);
    }

    /** Gives the length and the loop alone. The result throws when it is asked for a value of δ. */
    public static Measurement withoutDelta(Sequence sequence, @Nullable FoundLoop loop) {
        return API.measurement(null, sequence.length(), sequence.truncated(), List.of(), new double[0], loop);
    }

    /** Returns the values of the engine to which a sequence is drained, without prefixes. */
    public static Measurement snapshot(OnlineDelta online) {
        return API.measurement(API.peakOf(online), online.length(), false, List.of(), new double[0], null);
    }
}
