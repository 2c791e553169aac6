package org.hearken.realtime.internal.audio;

/** Direct convolution. Each output sums its products in the same order however a signal is cut into calls. */
final class Fir {
    private Fir() {}

    /** {@code sums[n] += sum_k taps[k] signal[origin + n - k]}, for n from {@code from} up to {@code to}. */
    static void add(float[] taps, float[] signal, int origin, float[] sums, int from, int to) {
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
            for (int k = 0; k < taps.length; k++) {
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
            sums[n + 1] += sum1;
            sums[n + 2] += sum2;
            sums[n + 3] += sum3;
        }
        for (; n < to; n++) {
            float sum = 0;
            for (int k = 0; k < taps.length; k++) {
                sum += taps[k] * signal[origin + n - k];
            }
            sums[n] += sum;
        }
    }

    /** Moves each history one quantum towards its start, which makes room for the next quantum at its end. */
    static void advance(float[][] histories, int quantum) {
        for (float[] history : histories) {
            System.arraycopy(history, quantum, history, 0, history.length - quantum);
        }
    }
}
