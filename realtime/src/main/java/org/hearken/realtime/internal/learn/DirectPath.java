package org.hearken.realtime.internal.learn;

import java.util.Arrays;
import org.hearken.core.internal.dsp.RealFft;
import org.hearken.core.internal.field.MatrixField;
import org.hearken.core.internal.field.QrSolver;
import org.hearken.core.internal.field.RealField;
import org.hearken.core.internal.field.SpatialOperations;
import org.hearken.realtime.internal.link.Grid;

/**
 * Ties the bands together by the talker's delays between microphones, which are the same at every frequency and need
 * no geometry. Timing alone cannot do that: an "s" comes when the vowels are silent, just as a clink of dishes may.
 */
final class DirectPath {
    private static final double LOWEST_HZ = 200;
    private static final double HIGHEST_HZ = 3500;
    private static final int LAGS = 4096;

    /** So many bins are summed into one, which leaves delays of up to about 10 ms. */
    private static final int POOLED_BINS = 4;

    private final FrameWindow window;
    private final Grid grid;
    private final Bands bands;
    private final RealFft fft = new RealFft(LAGS);
    private final SpatialOperations spatial;
    private final QrSolver solver;
    private final Series series = new Series();
    private final MatrixField square;
    private final MatrixField beam;
    private final RealField[] beamPower;
    private final RealField allPower;
    private final float[] re = new float[fft.bins()];
    private final float[] im = new float[fft.bins()];
    private final float[] correlation = new float[LAGS];
    private final float[] share;
    private final float[] power;
    private final float[][] bandPower;
    private final double[] delaysSeconds;

    /** Borrows two fields that it overwrites in each call. */
    DirectPath(FrameWindow window, Grid grid, Bands bands, RealField[] scratch) {
        this.window = window;
        this.grid = grid;
        this.bands = bands;
        int microphones = window.spectra.channels();
        spatial = new SpatialOperations(microphones);
        solver = new QrSolver(microphones, grid.bins());
        square = new MatrixField(microphones, microphones, grid.bins());
        beam = new MatrixField(1, microphones, grid.bins());
        beamPower = new RealField[] {scratch[0]};
        allPower = scratch[1];
        share = beam.newRow();
        power = beam.newRow();
        bandPower = bands.newTable();
        delaysSeconds = new double[microphones];
    }

    /** Reads the delays off the first component's steering vector, trusting each bin as far as the row says. */
    void locate(MatrixField diagonalizer, float[] trust, int reference) {
        solver.invert(diagonalizer, square);
        float[] referenceRe = square.re(reference, 0);
        float[] referenceIm = square.im(reference, 0);
        for (int m = 0; m < delaysSeconds.length; m++) {
            Arrays.fill(re, 0);
            Arrays.fill(im, 0);
            for (int bin = grid.fineBin(LOWEST_HZ); bin < grid.fineBin(HIGHEST_HZ); bin++) {
                double x = square.re(m, 0)[bin] * referenceRe[bin] + square.im(m, 0)[bin] * referenceIm[bin];
                double y = square.im(m, 0)[bin] * referenceRe[bin] - square.re(m, 0)[bin] * referenceIm[bin];
                double weight = trust[bin] / (Math.sqrt(x * x + y * y) + 1e-30);
                int pooled = (bin + POOLED_BINS / 2) / POOLED_BINS;
                re[pooled] += (float) (weight * x);
                im[pooled] += (float) (weight * y);
            }
            fft.inverse(re, im, correlation);
            delaysSeconds[m] = peakLag() / (LAGS * POOLED_BINS * grid.hertz(1));
        }
    }

    private double peakLag() {
        int peak = 0;
        for (int lag = -LAGS / 4; lag <= LAGS / 4; lag++) {
            peak = at(lag) > at(peak) ? lag : peak;
        }
        return peak + Series.vertex(at(peak - 1), at(peak), at(peak + 1));
    }

    private float at(int lag) {
        return correlation[lag & (LAGS - 1)];
    }

    /** Writes how much arrives with those delays, [band][slot], with a mean of one. */
    void hear(float[][] activity) {
        int count = window.count();
        steer();
        spatial.powers(beam, window.spectra, beamPower);
        spatial.quadraticForm(square, window.spectra, allPower);
        for (int slot = 0; slot < count; slot++) {
            beamPower[0].get(slot, share);
            allPower.get(slot, power);
            for (int bin = 0; bin < share.length; bin++) {
                share[bin] /= power[bin] + 1e-12f;
            }
            for (int band = 0; band < activity.length; band++) {
                activity[band][slot] = bands.sum(band, share);
                bandPower[band][slot] = bands.sum(band, power);
            }
        }
        for (int band = 0; band < activity.length; band++) {
            float chance = series.quantile(activity[band], count, 0.3f);
            float loudest = series.quantile(bandPower[band], count, 0.9f);
            for (int slot = 0; slot < count; slot++) {
                float excess = Math.max(0, activity[band][slot] - chance);
                activity[band][slot] = excess * excess * Math.min(bandPower[band][slot], loudest);
            }
            Series.scaleToSum(activity[band], count, count);
        }
    }

    /** Makes a delay-and-sum beam, and a form that sums all power, both over microphones of equal mean power. */
    private void steer() {
        allPower.fill(1f / window.count());
        spatial.covariance(window.spectra, allPower, square);
        for (int m = 0; m < delaysSeconds.length; m++) {
            float[] diagonal = square.re(m, m);
            for (int bin = 0; bin < grid.bins(); bin++) {
                diagonal[bin] = 1 / (diagonal[bin] + 1e-12f);
                double phase = 2 * Math.PI * grid.hertz(bin) * delaysSeconds[m];
                beam.re(0, m)[bin] = (float) (Math.sqrt(diagonal[bin]) * Math.cos(phase));
                beam.im(0, m)[bin] = (float) (Math.sqrt(diagonal[bin]) * Math.sin(phase));
            }
            for (int other = 0; other < m; other++) {
                Arrays.fill(square.re(m, other), 0);
                Arrays.fill(square.im(m, other), 0);
            }
        }
        square.mirrorLower();
    }
}
