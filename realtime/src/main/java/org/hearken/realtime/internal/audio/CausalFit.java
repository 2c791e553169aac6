package org.hearken.realtime.internal.audio;

import java.util.Arrays;
import org.hearken.core.numerics.fft.RealFft;
import org.hearken.realtime.internal.rows.Rows;

/**
 * Finds the taps that come nearest to two rows of real gains, with only a few of them ahead of the sample that they
 * filter. Sharp gains need as much future as past, and merely cutting that off would blur them. Here the error counts by
 * a weight in each bin, so the past makes up for the future where the sound is. These are Wiener's equations, and
 * Levinson's recursion solves them.
 */
final class CausalFit {
    private final int ahead;
    private final RealFft fft;
    private final float[] weighted;
    private final float[] zeros;
    private final float[] samples;
    private final double[] correlation;
    private final double[][] goals;
    private final double[][] solutions;
    private final double[] predictor;
    private final double[] reversed;

    /** The rows have the bins of a frame, and the filters delay by the taps that are ahead. */
    CausalFit(int frame, int taps, int ahead) {
        this.ahead = ahead;
        fft = new RealFft(frame);
        weighted = new float[fft.bins()];
        zeros = new float[fft.bins()];
        samples = new float[frame];
        correlation = new double[taps];
        goals = new double[2][taps];
        solutions = new double[2][taps];
        predictor = new double[taps];
        reversed = new double[taps];
    }

    /** Writes the taps for each of the two rows. The weights must be above zero. */
    void fit(float[] weights, float[][] gains, float[][] taps) {
        toLags(weights, 0, correlation);
        for (int row = 0; row < goals.length; row++) {
            Rows.multiply(weights, gains[row], weighted);
            toLags(weighted, ahead, goals[row]);
        }
        solve();
        for (int row = 0; row < goals.length; row++) {
            for (int tap = 0; tap < correlation.length; tap++) {
                taps[row][tap] = (float) solutions[row][tap];
            }
        }
    }

    private void toLags(float[] spectrum, int negative, double[] lags) {
        fft.inverse(spectrum, zeros, samples);
        for (int i = 0; i < lags.length; i++) {
            lags[i] = samples[Math.abs(i - negative)];
        }
    }

    private void solve() {
        double[] first = solutions[0];
        double[] second = solutions[1];
        Arrays.fill(first, 0);
        Arrays.fill(second, 0);
        Arrays.fill(predictor, 0);
        predictor[0] = 1;
        double error = correlation[0];
        first[0] = goals[0][0] / error;
        second[0] = goals[1][0] / error;
        for (int order = 1; order < correlation.length; order++) {
            double missed = 0;
            double firstSum = 0;
            double secondSum = 0;
            for (int i = 0; i < order; i++) {
                double lagged = correlation[order - i];
                missed += lagged * predictor[i];
                firstSum += lagged * first[i];
                secondSum += lagged * second[i];
                reversed[order - i] = predictor[i];
            }
            double reflection = -missed / error;
            error += reflection * missed;
            double firstStep = (goals[0][order] - firstSum) / error;
            double secondStep = (goals[1][order] - secondSum) / error;
            for (int i = 0; i <= order; i++) {
                double backward = reversed[i] + reflection * predictor[i];
                predictor[i] += reflection * reversed[i];
                first[i] += firstStep * backward;
                second[i] += secondStep * backward;
            }
        }
    }
}
