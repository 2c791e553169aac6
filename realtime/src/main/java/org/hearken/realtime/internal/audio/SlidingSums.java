package org.hearken.realtime.internal.audio;

import java.util.Arrays;

/**
 * Direct convolution of many outputs at once, each of which sums its products in the order of the taps.
 *
 * <p>The Vector API would allocate whenever it fell out of compiled code, and the JIT vectorises a loop by itself only
 * if all its arrays have the same index. So this holds the signal at eight delays, and the sums slide along those,
 * eight taps at a time.
 */
final class SlidingSums {
    /** For fewer outputs, plain loops are quicker. */
    static final int FEWEST_OUTPUTS = 16;

    private static final int GROUP = 8;

    /** The result of {@link #convolve}, from index zero on. */
    final float[] sums;

    private final int lanes;
    private final float[][] delayed;
    private final float[] paddedTaps;
    private int taps;
    private int outputs;
    private int reach;
    private int unheard;

    /** Takes signals that are so many interleaved, and outputs of all of them together. */
    SlidingSums(int mostTaps, int mostOutputs, int lanes) {
        this.lanes = lanes;
        delayed = new float[GROUP][lanes * mostTaps + mostOutputs];
        sums = new float[delayed[0].length];
        paddedTaps = new float[mostTaps + GROUP];
    }

    /** Takes a finite signal, which is silent before {@code oldest}. The first output's newest sample is {@code at}. */
    void load(float[] signal, int oldest, int at, int taps, int outputs) {
        this.taps = taps;
        this.outputs = outputs;
        reach = (taps - 1) / GROUP * GROUP * lanes;
        int start = at - reach;
        unheard = Math.max(0, oldest - start);
        for (int delay = 0; delay < GROUP; delay++) {
            int first = start - delay * lanes;
            int heard = Math.min(reach + outputs, Math.max(0, oldest - first));
            Arrays.fill(delayed[delay], unheard, heard, 0);
            System.arraycopy(signal, Math.max(oldest, first), delayed[delay], heard, reach + outputs - heard);
        }
    }

    /** Convolves what was loaded with finite taps. */
    void convolve(float[] values) {
        System.arraycopy(values, 0, paddedTaps, 0, taps);
        Arrays.fill(paddedTaps, taps, taps + GROUP, 0);
        Arrays.fill(sums, reach, reach + outputs, 0);
        for (int tap = 0; tap < taps; tap += GROUP) {
            int place = reach - tap * lanes;
            if (tap > 0) {
                System.arraycopy(sums, place + GROUP * lanes, sums, place, outputs);
            }
            addFour(tap, Math.max(place, unheard), place + outputs);
            addFour(tap + 4, Math.max(place, unheard), place + outputs);
        }
    }

    /** The JIT does not vectorise a longer loop than this. */
    private void addFour(int tap, int from, int to) {
        float[] sum = sums;
        float[] x0 = delayed[tap % GROUP];
        float[] x1 = delayed[tap % GROUP + 1];
        float[] x2 = delayed[tap % GROUP + 2];
        float[] x3 = delayed[tap % GROUP + 3];
        float h0 = paddedTaps[tap];
        float h1 = paddedTaps[tap + 1];
        float h2 = paddedTaps[tap + 2];
        float h3 = paddedTaps[tap + 3];
        for (int i = from; i < to; i++) {
            sum[i] = sum[i] + h0 * x0[i] + h1 * x1[i] + h2 * x2[i] + h3 * x3[i];
        }
    }
}
