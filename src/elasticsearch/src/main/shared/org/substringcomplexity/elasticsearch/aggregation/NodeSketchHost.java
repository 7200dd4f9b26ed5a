package org.substringcomplexity.elasticsearch.aggregation;

import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.common.breaker.NoopCircuitBreaker;
import org.elasticsearch.common.util.BigArrays;
import org.elasticsearch.search.aggregations.metrics.AbstractHyperLogLog;
import org.substringcomplexity.server.aggregation.BucketSketches;
import org.substringcomplexity.server.aggregation.SketchHost;
import org.substringcomplexity.server.aggregation.SketchRequest;
import org.substringcomplexity.sketch.SketchSettings;

/** Lends sketches the search's breaker, and the stock estimator, which it shows one array of registers at a time. */
public final class NodeSketchHost extends AbstractHyperLogLog implements SketchHost {
    private final CircuitBreaker breaker;
    private byte[] registers = {};

    private NodeSketchHost(int precision, CircuitBreaker breaker) {
        super(precision);
        this.breaker = breaker;
    }

    public static BucketSketches open(SketchSettings settings, BigArrays bigArrays) {
        CircuitBreaker breaker = bigArrays.breakerService() == null
                ? new NoopCircuitBreaker(CircuitBreaker.REQUEST)
                : bigArrays.breakerService().getBreaker(CircuitBreaker.REQUEST);
        return new BucketSketches(settings, new NodeSketchHost(settings.precision(), breaker));
    }

    @Override
    public void charge(long bytes) {
        if (bytes > 0) {
            breaker.addEstimateBytesAndMaybeBreak(bytes, SketchRequest.NAME);
        } else {
            breaker.addWithoutBreaking(bytes);
        }
    }

    @Override
    public long cardinality(byte[] shown) {
        registers = shown;
        return cardinality(0);
    }

    @Override
    protected RunLenIterator getRunLens(long sketch) {
        return new RunLenIterator() {
            private int register = -1;

            @Override
            public boolean next() {
                return ++register < registers.length;
            }

            @Override
            public byte value() {
                return registers[register];
            }
        };
    }

    @Override
    protected void addRunLen(long sketch, int register, int runLength) {
        throw new UnsupportedOperationException("the estimator only reads registers");
    }
}
