package org.hearken.realtime.internal.link;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hearken.realtime.internal.rows.Rows;

/**
 * The post-filter's overlapping triangular bands, which sum to one in every bin. The lowest are single bins, and each
 * of the others lies a quarter above the last. It never changes, so any thread may use it.
 */
public final class PostBands {
    /** A mean over the bands ends here, so that it is the same at every sample rate. */
    private static final double MEAN_HZ = 8000;

    private final int[] centres;
    private final float[] widths;
    private final double binHz;

    public PostBands(Layout layout) {
        binHz = (double) layout.sampleRateHz() / layout.postFrame();
        int last = layout.postFrame() / 2;
        IntStream below = IntStream.iterate(0, bin -> bin + bin / 8 < last, bin -> bin + Math.max(1, (bin + 2) / 4));
        centres = IntStream.concat(below, IntStream.of(last)).toArray();
        widths = new float[centres.length];
        for (int band = 0; band < widths.length; band++) {
            for (int bin = 0; bin <= last; bin++) {
                widths[band] += share(band, bin);
            }
        }
    }

    public int count() {
        return centres.length;
    }

    /** The bin in which a band peaks. */
    public int centre(int band) {
        return centres[band];
    }

    public double hertz(int band) {
        return centres[band] * binHz;
    }

    /** How many bins a band holds. */
    public float width(int band) {
        return widths[band];
    }

    /** How much of a bin belongs to a band. */
    public float share(int band, int bin) {
        int offset = bin - centres[band];
        if (offset == 0) {
            return 1;
        }
        int neighbour = centres[offset < 0 ? band - 1 : band + 1];
        return Math.max(0, 1 - (float) offset / (neighbour - centres[band]));
    }

    /** The weights of a mean over the bands, in proportion to those that are given for each. */
    public float[] meanWeights(IntToDoubleFunction weight) {
        float[] weights = new float[centres.length];
        float total = 0;
        for (int band = 0; band < weights.length && hertz(band) <= MEAN_HZ; band++) {
            weights[band] = (float) weight.applyAsDouble(band);
            total += weights[band];
        }
        Rows.scale(weights, 1 / total, 0, weights);
        return weights;
    }

    /** Adds a row's mean over each band. */
    public void addMeans(float[] row, float[] sums) {
        float carried = 0;
        for (int band = 0; band < centres.length - 1; band++) {
            int span = centres[band + 1] - centres[band];
            float all = 0;
            float moment = 0;
            for (int offset = 0; offset < span; offset++) {
                all += row[centres[band] + offset];
                moment += offset * row[centres[band] + offset];
            }
            sums[band] += (carried + all - moment / span) / widths[band];
            carried = moment / span;
        }
        int top = centres.length - 1;
        sums[top] += (carried + row[centres[top]]) / widths[top];
    }
}
