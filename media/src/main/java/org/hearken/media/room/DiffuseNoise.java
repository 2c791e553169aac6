package org.hearken.media.room;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.hearken.core.numerics.fft.RealFft;

/** Steady noise from all directions at once, coloured like a distant crowd. */
final class DiffuseNoise {
    private static final int FRAME = 2048;

    private DiffuseNoise() {}

    /** Returns [microphone][frame]: random spectra, mixed to a spherical field's coherence and overlapped. */
    static float[][] render(List<Point> microphones, int sampleRateHz, int frames, long seed) {
        int count = microphones.size();
        RealFft fft = RealFft.vectorised(FRAME);
        double[][] mixing = new double[fft.bins()][];
        Arrays.setAll(mixing, bin -> mixing(microphones, (double) bin * sampleRateHz / FRAME));
        double[] window = new double[FRAME];
        Arrays.setAll(window, i -> Math.sin(Math.PI * (i + 0.5) / FRAME));
        SplittableRandom random = new SplittableRandom(seed);
        float[][] noise = new float[count][frames];
        float[][] re = new float[count][fft.bins()];
        float[][] im = new float[count][fft.bins()];
        float[] samples = new float[FRAME];
        for (int start = -FRAME / 2; start < frames; start += FRAME / 2) {
            draw(mixing, random, re);
            draw(mixing, random, im);
            for (int microphone = 0; microphone < count; microphone++) {
                fft.inverse(re[microphone], im[microphone], samples);
                for (int i = Math.max(0, -start); i < Math.min(FRAME, frames - start); i++) {
                    noise[microphone][start + i] += (float) (window[i] * samples[i]);
                }
            }
        }
        return noise;
    }

    private static void draw(double[][] mixing, SplittableRandom random, float[][] spectra) {
        int count = spectra.length;
        double[] independent = new double[count];
        for (int bin = 0; bin < mixing.length; bin++) {
            for (int row = 0; row < count; row++) {
                independent[row] = random.nextGaussian();
                double sum = 0;
                for (int column = 0; column <= row; column++) {
                    sum += mixing[bin][row * count + column] * independent[column];
                }
                spectra[row][bin] = (float) sum;
            }
        }
    }

    /** The Cholesky factor, row by row, of the field's covariance at one frequency. */
    private static double[] mixing(List<Point> microphones, double hertz) {
        int count = microphones.size();
        double power = 1e-6 + hertz * hertz / (hertz * hertz + 100 * 100) / (1 + Math.pow(hertz / 500, 1.7));
        DMatrixRMaj covariance = new DMatrixRMaj(count, count);
        for (int row = 0; row < count; row++) {
            for (int column = 0; column < count; column++) {
                double distance = microphones.get(row).distanceTo(microphones.get(column));
                double phase = 2 * Math.PI * hertz * distance / Room.SPEED_OF_SOUND;
                double coherence = phase == 0 ? 1 : Math.sin(phase) / phase;
                covariance.set(row, column, power * (row == column ? 1 + 1e-6 : coherence));
            }
        }
        if (!new CholeskyDecompositionInner_DDRM(true).decompose(covariance)) {
            throw new IllegalArgumentException("no diffuse field fits the microphones " + microphones);
        }
        return covariance.getData();
    }
}
