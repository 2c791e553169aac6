package org.hearken.realtime.internal.audio;

/** Convolves a signal with taps that lie some samples apart. No bit depends on how the signal is cut into calls. */
final class StridedFir {
    private final int taps;
    private final int stride;
    private final SlidingSums sliding;

    StridedFir(int taps, int stride, int mostFrames) {
        this.taps = taps;
        this.stride = stride;
        sliding = new SlidingSums(taps, mostFrames, stride);
    }

    /**
     * For each of some filters, {@code sums[n] += sum_k taps[k] signal[origin + n - k stride]}, for n from {@code from} up
     * to {@code to}. Taps and samples must be finite.
     */
    void add(float[][] filters, float[] signal, int origin, float[][] sums, int from, int to) {
        boolean many = to - from >= SlidingSums.FEWEST_OUTPUTS;
        if (many) {
            sliding.load(signal, 0, origin + from, taps, to - from);
        }
        for (int filter = 0; filter < filters.length; filter++) {
            if (many) {
                sliding.convolve(filters[filter]);
            }
            for (int n = from; n < to; n++) {
                sums[filter][n] += many ? sliding.sums[n - from] : sum(filters[filter], signal, origin + n);
            }
        }
    }

    private float sum(float[] filter, float[] signal, int at) {
        float sum = 0;
        for (int tap = 0; tap < taps; tap++) {
            sum += filter[tap] * signal[at - tap * stride];
        }
        return sum;
    }
}
