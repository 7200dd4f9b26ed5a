package org.substringcomplexity;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.internal.Meter;
import org.substringcomplexity.loop.FoundLoop;
import org.substringcomplexity.route.Peak;

/** Lends the {@link Meter} what must not be public. That loads it by its name. */
final class Lender implements Meter.Access {
    static {
        Meter.lend(new Lender());
    }

    @Override
    public Measurement measurement(
            @Nullable Peak peak,
            int length,
            boolean truncated,
            List<Prefix> prefixes,
            double[] deltas,
            @Nullable FoundLoop loop) {
        return new Measurement(peak, length, truncated, prefixes, deltas, loop);
    }

    @Override
    public Peak peakOf(OnlineDelta online) {
        return online.peak();
    }
}
