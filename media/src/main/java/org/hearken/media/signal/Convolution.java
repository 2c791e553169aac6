package org.hearken.media.signal;

import java.util.Arrays;
import org.hearken.core.numerics.fft.RealFft;

/** Convolution of whole signals with long responses, by uniformly partitioned overlap-save. Not for audio threads. */
public final class Convolution {
    private static final int BLOCK = 2048;

    private Convolution() {}

    /** Returns [response][frame]: the signal through each response, cut to the signal's length. */
    public static float[][] apply(float[] signal, float[]... responses) {
        RealFft fft = RealFft.vectorised(2 * BLOCK);
        Spectrum[] input = new Spectrum[blocks(signal)];
        Arrays.setAll(input, block -> new Spectrum(fft, signal, (block - 1) * BLOCK, 2 * BLOCK));
        float[][] outputs = new float[responses.length][signal.length];
        float[] samples = new float[2 * BLOCK];
        float[] re = new float[fft.bins()];
        float[] im = new float[fft.bins()];
        for (int index = 0; index < responses.length; index++) {
            float[] response = responses[index];
            Spectrum[] parts = new Spectrum[blocks(response)];
            Arrays.setAll(parts, part -> new Spectrum(fft, response, part * BLOCK, BLOCK));
            for (int block = 0; block < input.length; block++) {
                Arrays.fill(re, 0);
                Arrays.fill(im, 0);
                for (int part = 0; part < parts.length && part <= block; part++) {
                    parts[part].addProduct(input[block - part], re, im);
                }
                fft.inverse(re, im, samples);
                int start = block * BLOCK;
                System.arraycopy(samples, BLOCK, outputs[index], start, Math.min(BLOCK, signal.length - start));
            }
        }
        return outputs;
    }

    private static int blocks(float[] samples) {
        return (samples.length + BLOCK - 1) / BLOCK;
    }

    private static final class Spectrum {
        private final float[] re;
        private final float[] im;

        /** Of {@code samples[start..start + count)}, with zeros outside the array and after the excerpt. */
        Spectrum(RealFft fft, float[] samples, int start, int count) {
            float[] excerpt = new float[fft.size()];
            int first = Math.max(0, start);
            System.arraycopy(samples, first, excerpt, first - start, Math.min(samples.length, start + count) - first);
            re = new float[fft.bins()];
            im = new float[fft.bins()];
            fft.forward(excerpt, re, im);
        }

        void addProduct(Spectrum other, float[] sumRe, float[] sumIm) {
            for (int bin = 0; bin < re.length; bin++) {
                sumRe[bin] += re[bin] * other.re[bin] - im[bin] * other.im[bin];
                sumIm[bin] += re[bin] * other.im[bin] + im[bin] * other.re[bin];
            }
        }
    }
}
