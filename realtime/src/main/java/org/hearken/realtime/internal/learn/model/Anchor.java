package org.hearken.realtime.internal.learn.model;

import java.util.Arrays;
import org.hearken.core.numerics.field.EigenSolver;
import org.hearken.core.numerics.field.MatrixField;
import org.hearken.core.numerics.field.RealField;
import org.hearken.core.numerics.field.SpatialOperations;
import org.hearken.realtime.internal.learn.frames.Bands;
import org.hearken.realtime.internal.learn.frames.FrameWindow;
import org.hearken.realtime.internal.learn.frames.Series;
import org.hearken.realtime.internal.learn.guide.Cues;
import org.hearken.realtime.internal.link.Grid;
import org.hearken.realtime.internal.rows.Blur;

/**
 * Starts the components from when the voices sound. The generalised eigenvectors of the covariances with and without
 * them diagonalise both, and put the voices first in every bin, so there is no permutation to solve.
 */
final class Anchor {
    private static final float LOADING = 1e-5f;

    /** Activity that is this far above the quietest frames no longer counts as silence. */
    private static final float SILENCE = 0.004f;

    /** The share of the frames that are taken to be silent in the vowels' bands, and above them. */
    private static final double[] SILENT_SHARES = {0.08, 0.15};

    private static final int VOWEL_BANDS = Bands.nearest(1900);
    private static final float SMALLEST_EXCESS = 0.05f;

    /**
     * One talker has one strong component. A ratio up to this in another is more likely a swell of the noise, and only a
     * share of it starts as the voice's.
     */
    private static final float SWELL = 400;

    private static final float LEAST_SHARE = 0.06f;

    private static final int WITH = 0;
    private static final int WITHOUT = 1;

    /** The weight of neighbouring bins in each covariance, with as many frames as microphones. */
    private static final float[] BORROWING = {10, 5};

    private static final int BORROWING_DEPTH = 5;

    /** The ratio of the two covariances' powers that halves that weight. */
    private static final float CLEAN_CONTRAST = 5;

    private final FrameWindow window;
    private final Grid grid;
    private final Bands bands;
    private final Components components;
    private final Blur blur;
    private final EigenSolver solver;
    private final SpatialOperations spatial;
    private final Series series = new Series();
    private final RealField[] weights;
    private final MatrixField[] covariances;
    private final float[][][] bandWeights;
    private final float[][] meanActivity;
    private final float[] row;

    Anchor(FrameWindow window, Grid grid, Bands bands, Components components) {
        this.window = window;
        this.grid = grid;
        this.bands = bands;
        this.components = components;
        blur = Blur.vectorised(grid.fineBins());
        solver = new EigenSolver(components.count, grid.bins());
        weights = RealField.array(2, grid.bins(), FrameWindow.CAPACITY);
        spatial = new SpatialOperations(components.count);
        covariances = MatrixField.array(2, components.count, grid.bins());
        bandWeights = new float[][][] {bands.newTable(), bands.newTable()};
        meanActivity = new float[bands.count()][1];
        row = components.newRow();
    }

    /** Whitens the whole window, and gives the voice an equal weight in every component. */
    void whiten() {
        weights[WITH].fill(1f / window.count());
        spatial.covariance(window.spectra, weights[WITH], covariances[WITH]);
        covariances[WITHOUT].set(covariances[WITH]);
        diagonalize();
        for (float[] voice : components.voiceWeights) {
            Arrays.fill(voice, 1);
        }
    }

    /** Sets the diagonalizer and the voice's weights. */
    void place(Activity activity, Cues cues) {
        for (int band = 0; band < bands.count(); band++) {
            weigh(band, activity.voice[band], activity.disturbance[band]);
        }
        for (int kind = 0; kind < weights.length; kind++) {
            for (int slot = 0; slot < window.count(); slot++) {
                bands.spread(bandWeights[kind], slot, row);
                weights[kind].put(slot, row);
            }
        }
        cues.contest.reweigh(weights[WITH], weights[WITHOUT]);
        spatial.covariances(window.spectra, weights, covariances);
        borrowFromNeighbours();
        diagonalize();
        bands.spread(meanActivity, 0, row);
        for (int m = 0; m < components.count; m++) {
            float[] ratios = components.voiceWeights[m];
            float doubt = cues.oneTalker && m > 0 ? SWELL : 0;
            for (int bin = 0; bin < grid.bins(); bin++) {
                float share = (ratios[bin] + LEAST_SHARE * doubt + 1e-9f) / (ratios[bin] + doubt + 1e-9f);
                ratios[bin] = share * Math.max(ratios[bin] - 1, SMALLEST_EXCESS) / (row[bin] + SILENCE);
            }
            Arrays.fill(ratios, grid.bins(), ratios.length, 1);
        }
    }

    /** Frames with much disturbance say little about the voices. */
    private void weigh(int band, float[] voice, float[] disturbance) {
        int count = window.count();
        float[] with = bandWeights[WITH][band];
        float[] without = bandWeights[WITHOUT][band];
        float floor = series.quantile(voice, count, SILENT_SHARES[band < VOWEL_BANDS ? 0 : 1]) + SILENCE;
        for (int slot = 0; slot < count; slot++) {
            float level = voice[slot];
            with[slot] = level / (level + 1) / (1 + disturbance[slot]);
            without[slot] = floor * floor / ((level + floor) * (level + floor));
        }
        Series.scaleToSum(with, count, 1);
        Series.scaleToSum(without, count, 1);
        meanActivity[band][0] = 0;
        for (int slot = 0; slot < count; slot++) {
            meanActivity[band][0] += with[slot] * voice[slot];
        }
    }

    /** Few frames of a noisy voice give a direction that fits the noise in them. A clean voice needs no help. */
    private void borrowFromNeighbours() {
        float contrast = power(covariances[WITH]) / power(covariances[WITHOUT]) / CLEAN_CONTRAST;
        float need = (float) components.count / window.count() / (1 + contrast * contrast);
        for (int kind = 0; kind < covariances.length; kind++) {
            float weight = BORROWING[kind] * need;
            blur.blend(covariances[kind], 1 / (1 + weight), weight / (1 + weight), BORROWING_DEPTH);
        }
    }

    private float power(MatrixField covariance) {
        covariance.trace(row);
        return Series.sum(row, grid.fineBins()) + 1e-20f;
    }

    private void diagonalize() {
        covariances[WITH].trace(row);
        for (MatrixField covariance : covariances) {
            for (int i = 0; i < covariance.rows(); i++) {
                float[] diagonal = covariance.re(i, i);
                for (int bin = 0; bin < row.length; bin++) {
                    diagonal[bin] = diagonal[bin] * (1 + LOADING) + 1e-8f * row[bin] + 1e-14f;
                }
            }
        }
        // This bounds the eigenvalues where the frames without a voice are too few to have full rank.
        covariances[WITHOUT].add(covariances[WITH], 1e-3f);
        solver.decompose(covariances[WITH], covariances[WITHOUT], components.voiceWeights, covariances[WITH]);
        components.diagonalizer.setAdjoint(covariances[WITH]);
    }
}
