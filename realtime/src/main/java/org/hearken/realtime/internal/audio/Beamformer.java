package org.hearken.realtime.internal.audio;

import java.util.Arrays;
import org.hearken.core.numerics.fft.RealFft;
import org.hearken.realtime.internal.link.Filter;
import org.hearken.realtime.internal.link.FilterExchange;
import org.hearken.realtime.internal.link.Layout;

/**
 * Runs the multichannel Wiener filter with no block delay: the quantum being filled sample by sample, and the finished
 * quanta by uniformly partitioned overlap-save. Each new filter is cross-faded in.
 */
final class Beamformer {
    private static final double FADE_SECONDS = 0.024;

    /** The newest input, [microphone][frame]. The quantum being filled starts at {@link #origin}. */
    final float[][] input;

    final int origin;

    private final Layout layout;
    private final FilterExchange exchange;
    private final int quantum;
    private final int fadeLength;
    private final Fir head;
    private final RealFft fft;
    private final float[] samples;
    private final float[] binsRe;
    private final float[] binsIm;
    private final float[] sumRe;
    private final float[] sumIm;

    /**
     * A ring of the spectra of pairs of quanta, laid out like a filter's tail. The newest pair ends in the quantum being
     * filled, which counts as silence until it is finished.
     */
    private final float[][] pastRe;

    private final float[][] pastIm;

    /** This quantum's noise estimates, [output][frame]. */
    private final float[][] currentNoise;

    private final float[][] fadingNoise;
    private int newest;
    private Filter current;
    private Filter fading;
    private int faded;

    Beamformer(Layout layout, FilterExchange exchange, Filter first) {
        this.layout = layout;
        this.exchange = exchange;
        quantum = layout.quantum();
        origin = layout.beamLookAhead();
        input = new float[layout.microphones()][origin + quantum];
        fadeLength = layout.samples(FADE_SECONDS) / quantum * quantum;
        head = new Fir(quantum);
        fft = new RealFft(2 * quantum);
        samples = new float[2 * quantum];
        binsRe = new float[quantum + 1];
        binsIm = new float[quantum + 1];
        sumRe = new float[layout.microphones() * (quantum + 1)];
        sumIm = new float[sumRe.length];
        pastRe = new float[first.tailRe[0].length][sumRe.length];
        pastIm = new float[pastRe.length][sumRe.length];
        currentNoise = new float[layout.outputs()][quantum];
        fadingNoise = new float[layout.outputs()][quantum];
        current = first;
        fading = first;
        faded = fadeLength;
    }

    /** The newest filter in use. */
    Filter filter() {
        return current;
    }

    /**
     * Splits one output's reference microphone, for the frames of this quantum from {@code from} up to {@code to}.
     * Frame n goes to index {@code at + n} of the two parts, which add up to the delayed microphone.
     */
    void split(int output, int from, int to, float[] kept, float[] removed, int at) {
        int delayed = origin - layout.beamLookAhead();
        float[] dry = input[current.references[output]];
        float[] noise = currentNoise[output];
        addHead(current, output, from, to, noise);
        for (int n = from; n < to; n++) {
            kept[at + n] = dry[delayed + n] - noise[n];
            removed[at + n] = noise[n];
        }
        if (faded < fadeLength) {
            dry = input[fading.references[output]];
            noise = fadingNoise[output];
            addHead(fading, output, from, to, noise);
            for (int n = from; n < to; n++) {
                float old = 1 - (faded + n + 1f) / fadeLength;
                kept[at + n] += old * (dry[delayed + n] - noise[n] - kept[at + n]);
                removed[at + n] += old * (noise[n] - removed[at + n]);
            }
        }
    }

    private void addHead(Filter filter, int output, int from, int to, float[] noise) {
        for (int microphone = 0; filter.learned && microphone < input.length; microphone++) {
            head.add(filter.head[output][microphone], input[microphone], origin, noise, from, to);
        }
    }

    /** Ends a quantum, and prepares the one that starts at this position in the stream. */
    void advance(long position) {
        int finished = newest;
        newest = (newest == 0 ? pastRe.length : newest) - 1;
        Arrays.fill(samples, quantum, 2 * quantum, 0);
        for (int microphone = 0; microphone < input.length; microphone++) {
            System.arraycopy(input[microphone], origin, samples, 0, quantum);
            fft.forward(samples, binsRe, binsIm);
            addDelayed(binsRe, pastRe[finished], microphone * binsRe.length);
            addDelayed(binsIm, pastIm[finished], microphone * binsIm.length);
            System.arraycopy(binsRe, 0, pastRe[newest], microphone * binsRe.length, binsRe.length);
            System.arraycopy(binsIm, 0, pastIm[newest], microphone * binsIm.length, binsIm.length);
        }
        Fir.advance(input, quantum);
        advanceFade(position);
        for (int output = 0; output < currentNoise.length; output++) {
            convolveTail(current, output, currentNoise[output]);
            if (faded < fadeLength) {
                convolveTail(fading, output, fadingNoise[output]);
            }
        }
    }

    /** A delay of half the transform turns the sign of every other bin. */
    private static void addDelayed(float[] bins, float[] sum, int offset) {
        sum[offset] += bins[0];
        for (int bin = 1; bin < bins.length; bin += 2) {
            sum[offset + bin] -= bins[bin];
            sum[offset + bin + 1] += bins[bin + 1];
        }
    }

    private void advanceFade(long position) {
        if (faded < fadeLength) {
            faded += quantum;
            if (faded == fadeLength) {
                exchange.release(fading);
            }
            return;
        }
        Filter next = exchange.take(position);
        if (next != null) {
            fading = current;
            current = next;
            faded = 0;
        }
    }

    private void convolveTail(Filter filter, int output, float[] noise) {
        if (!filter.learned) {
            Arrays.fill(noise, 0);
            return;
        }
        Arrays.fill(sumRe, 0);
        Arrays.fill(sumIm, 0);
        for (int partition = 0; partition < pastRe.length; partition++) {
            int past = (newest + partition) % pastRe.length;
            float[] re = filter.tailRe[output][partition];
            float[] im = filter.tailIm[output][partition];
            addProducts(re, im, pastRe[past], pastIm[past], sumRe, sumIm);
        }
        sumMicrophones(sumRe, binsRe);
        sumMicrophones(sumIm, binsIm);
        fft.inverse(binsRe, binsIm, samples);
        System.arraycopy(samples, quantum, noise, 0, quantum);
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
