package org.hearken.realtime.internal.audio;

/** Direct convolution of the quantum that is being filled. No bit depends on how it is cut into calls. */
final class Fir {
    private final SlidingSums sliding;

    Fir(int quantum) {
        sliding = new SlidingSums(quantum, quantum, 1);
    }

    /**
     * {@code sums[n] += sum_k taps[k] signal[origin + n - k]}, for n from {@code from} up to {@code to}, and without
     * the samples before the origin. Taps and samples must be finite.
     */
    void add(float[] taps, float[] signal, int origin, float[] sums, int from, int to) {
        if (to - from < SlidingSums.FEWEST_OUTPUTS) {
            addFew(taps, signal, origin, sums, from, to);
            return;
        }
        sliding.load(signal, origin, origin + from, Math.min(taps.length, to), to - from);
        sliding.convolve(taps);
        for (int n = from; n < to; n++) {
            sums[n] += sliding.sums[n - from];
        }
    }

    private static void addFew(float[] taps, float[] signal, int origin, float[] sums, int from, int to) {
        int n = from;
        for (; n + 4 <= to; n += 4) {
            int at = origin + n;
            float sum0 = 0;
            float sum1 = 0;
            float sum2 = 0;
            float sum3 = 0;
            float sample1 = signal[at + 1];
            float sample2 = signal[at + 2];
            float sample3 = signal[at + 3];
            int count = Math.min(taps.length, n + 1);
            for (int k = 0; k < count; k++) {
                float tap = taps[k];
                float sample0 = signal[at - k];
                sum0 += tap * sample0;
                sum1 += tap * sample1;
                sum2 += tap * sample2;
                sum3 += tap * sample3;
                sample3 = sample2;
                sample2 = sample1;
                sample1 = sample0;
            }
            sums[n] += sum0;
            sums[n + 1] += finish(sum1, taps, count, signal, origin, at + 1);
            sums[n + 2] += finish(sum2, taps, count, signal, origin, at + 2);
            sums[n + 3] += finish(sum3, taps, count, signal, origin, at + 3);
        }
        for (; n < to; n++) {
            sums[n] += finish(0, taps, 0, signal, origin, origin + n);
        }
    }

    /** Adds one output's products from some tap on. */
    private static float finish(float begun, float[] taps, int firstTap, float[] signal, int oldest, int at) {
        float sum = begun;
        int count = Math.min(taps.length, at - oldest + 1);
        for (int k = firstTap; k < count; k++) {
            sum += taps[k] * signal[at - k];
        }
        return sum;
    }

    /** Moves each history one quantum towards its start, which makes room for the next quantum at its end. */
    static void advance(float[][] histories, int quantum) {
        for (float[] history : histories) {
            System.arraycopy(history, quantum, history, 0, history.length - quantum);
        }
    }
}
