package org.hearken.realtime.internal.audio;

import java.util.Arrays;
import org.hearken.core.numerics.fft.RealFft;
import org.hearken.realtime.internal.link.Filter;
import org.hearken.realtime.internal.link.Layout;

/**
 * Convolves all microphones with a {@link Filter}, a quantum at a time, by uniformly partitioned overlap-save. The
 * present quantum counts as silence until it has been {@linkplain #hear heard}.
 */
final class PartitionedFir {
    private final int quantum;
    private final RealFft fft;
    private final float[] samples;
    private final float[] binsRe;
    private final float[] binsIm;
    private final float[] sumRe;
    private final float[] sumIm;

    /**
     * A ring of the spectra of pairs of quanta, laid out like a filter's tail. The newest pair ends in the present
     * quantum, and a spare place takes the pair that begins with it.
     */
    private final float[][] pastRe;

    private final float[][] pastIm;
    private int newest;

    PartitionedFir(Layout layout) {
        quantum = layout.quantum();
        fft = new RealFft(2 * quantum);
        samples = new float[2 * quantum];
        binsRe = new float[quantum + 1];
        binsIm = new float[quantum + 1];
        sumRe = new float[layout.microphones() * (quantum + 1)];
        sumIm = new float[sumRe.length];
        pastRe = new float[layout.taps() / quantum + 1][sumRe.length];
        pastIm = new float[pastRe.length][sumRe.length];
    }

    /** Takes the present quantum, which starts at the origin of [microphone][frame]. Once for each quantum. */
    void hear(float[][] input, int origin) {
        int next = next();
        Arrays.fill(samples, quantum, 2 * quantum, 0);
        for (int microphone = 0; microphone < input.length; microphone++) {
            System.arraycopy(input[microphone], origin, samples, 0, quantum);
            fft.forward(samples, binsRe, binsIm);
            addDelayed(binsRe, pastRe[newest], microphone * binsRe.length);
            addDelayed(binsIm, pastIm[newest], microphone * binsIm.length);
            System.arraycopy(binsRe, 0, pastRe[next], microphone * binsRe.length, binsRe.length);
            System.arraycopy(binsIm, 0, pastIm[next], microphone * binsIm.length, binsIm.length);
        }
    }

    /** Ends a quantum that has been heard. */
    void advance() {
        newest = next();
    }

    private int next() {
        return (newest == 0 ? pastRe.length : newest) - 1;
    }

    /** A delay of half the transform turns the sign of every other bin. */
    private static void addDelayed(float[] bins, float[] sum, int offset) {
        sum[offset] += bins[0];
        for (int bin = 1; bin < bins.length; bin += 2) {
            sum[offset + bin] -= bins[bin];
            sum[offset + bin + 1] += bins[bin + 1];
        }
    }

    /** Writes the present quantum of one of the filter's outputs. */
    void convolve(Filter filter, int output, float[] result) {
        if (!filter.learned) {
            Arrays.fill(result, 0);
            return;
        }
        Arrays.fill(sumRe, 0);
        Arrays.fill(sumIm, 0);
        for (int partition = 0; partition < pastRe.length - 1; partition++) {
            int past = (newest + partition) % pastRe.length;
            float[] re = filter.tailRe[output][partition];
            float[] im = filter.tailIm[output][partition];
            addProducts(re, im, pastRe[past], pastIm[past], sumRe, sumIm);
        }
        sumMicrophones(sumRe, binsRe);
        sumMicrophones(sumIm, binsIm);
        fft.inverse(binsRe, binsIm, samples);
        System.arraycopy(samples, quantum, result, 0, quantum);
    }

    /** The copies give both arrays of the loop one index, so that the JIT vectorises it. */
    private static void sumMicrophones(float[] all, float[] bins) {
        System.arraycopy(all, 0, bins, 0, bins.length);
        for (int start = bins.length; start < all.length; start += bins.length) {
            System.arraycopy(all, start, all, 0, bins.length);
            for (int bin = 0; bin < bins.length; bin++) {
                bins[bin] += all[bin];
            }
        }
    }

    /** A loop that the JIT vectorises by itself: the Vector API would allocate whenever it fell out of compiled code. */
    private static void addProducts(float[] aRe, float[] aIm, float[] bRe, float[] bIm, float[] re, float[] im) {
        for (int i = 0; i < re.length; i++) {
            float ar = aRe[i];
            float ai = aIm[i];
            float br = bRe[i];
            float bi = bIm[i];
            re[i] += ar * br - ai * bi;
            im[i] += ar * bi + ai * br;
        }
    }
}
