package org.hearken.realtime.internal.learn.model;

import static org.hearken.core.numerics.kernel.Kernels.BEST;
import static org.hearken.core.numerics.kernel.Kernels.LANES;
import static org.hearken.realtime.internal.learn.model.Components.BAND;

import java.util.Arrays;
import org.hearken.core.numerics.field.MatrixField;
import org.hearken.core.numerics.kernel.Blocks;
import org.hearken.core.numerics.kernel.LevelKernels;
import org.hearken.realtime.internal.learn.frames.FrameAnalyzer;
import org.hearken.realtime.internal.learn.frames.FrameWindow;
import org.hearken.realtime.internal.learn.guide.Cues;
import org.hearken.realtime.internal.rows.Rows;

/**
 * The mean covariances of voice and noise at the microphones, given the window and the model. Each frame adds the
 * product of its Wiener estimate with itself, and that estimate's uncertainty. So they hold what was really heard, also
 * where the model's one diagonalizer cannot.
 */
final class Posterior {
    /** This share of the voice's mean goes to the latest frames, whose weight falls by e in so many. */
    static final float LATEST_SHARE = 0.25f;

    static final float LATEST_FRAMES = 10;

    /** Whoever spoke last is likely to go on, so in the rest of that mean the others' frames count only this much. */
    static final float OTHER_TALKERS = 0.15f;

    /** A frame counts half towards the noise where the voice is this many times stronger. */
    static final float MASKING = 20;

    private static final int VOICE = 0;
    private static final int NOISE = 1;

    private final FrameWindow window;
    private final Components components;
    private final LevelKernels.Patch patch = new LevelKernels.Patch();

    // Blocks. The errors' variances are followed by ones, whose weighted sum is the weights' total.
    private final float[][] voiceWeights = Blocks.create(Blocks.count(FrameWindow.CAPACITY));
    private final float[][] weights = Blocks.create(2);
    private final float[][] oneWeight = new float[1][];
    private final float[] voiceVariance = Blocks.create();
    private final float[][] voiceParts;
    private final float[][] errors;

    // One tile's sums.
    private final float[][] productSums;
    private final float[] errorSums;

    // One band's, the first two for each source.
    private final MatrixField[] covariances;
    private final float[][][] uncertainties;
    private final MatrixField mixing;
    private final MatrixField product;

    Posterior(FrameWindow window, Components components) {
        this.window = window;
        this.components = components;
        int count = components.count;
        voiceParts = Blocks.create(2 * count);
        errors = Blocks.create(count + 1);
        Arrays.fill(errors[count], 1);
        productSums = new float[][] {Blocks.table(count * (count + 1), 1), Blocks.table(count * (count + 1), 1)};
        errorSums = Blocks.table(2, count + 1);
        covariances = MatrixField.array(2, count, BAND);
        uncertainties = new float[2][count + 1][BAND];
        mixing = new MatrixField(count, count, BAND);
        product = new MatrixField(count, count, BAND);
    }

    /** Writes both, in power per sample. */
    void collect(Cues cues, MatrixField voice, MatrixField noise) {
        components.refresh();
        weighVoice(cues);
        for (int first = 0; first < components.bins; first += BAND) {
            int bins = Math.min(BAND, components.bins - first);
            for (int tile = 0; tile < Blocks.tiles(bins); tile++) {
                sum(first / LANES + tile);
                takeSums(VOICE, tile);
                takeSums(NOISE, tile);
            }
            mixing.setBins(0, components.mixing, first, bins);
            voice.setBins(first, atMicrophones(VOICE), 0, bins);
            noise.setBins(first, atMicrophones(NOISE), 0, bins);
        }
    }

    private void weighVoice(Cues cues) {
        int count = window.count();
        double latest = Math.expm1(-1 / LATEST_FRAMES) / Math.expm1(-count / LATEST_FRAMES);
        float all = 0;
        for (int slot = 0; slot < count; slot++) {
            all += relevance(cues, slot);
        }
        for (int age = 0; age < count; age++) {
            int slot = window.slot(count - 1 - age);
            int at = Blocks.end(slot % Blocks.FRAMES);
            double lately = latest * Math.exp(-age / LATEST_FRAMES);
            double share = (1 - LATEST_SHARE) * relevance(cues, slot) / all + LATEST_SHARE * lately;
            float weight = cues.emphasis[slot] * (float) share;
            Arrays.fill(voiceWeights[slot / Blocks.FRAMES], at, at + LANES, weight);
        }
    }

    private float relevance(Cues cues, int slot) {
        return cues.talkers[slot] == cues.talkers[window.newestSlot()] ? 1 : OTHER_TALKERS;
    }

    private void sum(int tile) {
        Arrays.fill(productSums[VOICE], 0);
        Arrays.fill(productSums[NOISE], 0);
        Arrays.fill(errorSums, 0);
        components.transform.load(components.diagonalizer, tile);
        for (int block = 0; block < window.spectra.blocks(); block++) {
            int frames = window.spectra.framesIn(block);
            patch.point(tile, block, frames);
            float[][] parts = components.transform.apply(window.spectra, block);
            weights[VOICE] = voiceWeights[block];
            split(parts, frames);
            addProducts(VOICE, voiceParts, frames);
            addProducts(NOISE, parts, frames);
            BEST.correlate(weights, weights.length, errors, errors.length, errorSums, frames);
        }
    }

    /** Leaves the noise's estimate in a block of components, and finds the voice's, the errors and the noise's weight. */
    private void split(float[][] parts, int frames) {
        Arrays.fill(weights[NOISE], 1);
        for (int m = 0; m < components.count; m++) {
            LevelKernels.BEST.variances(
                    components.voiceLevels,
                    components.noiseLevels,
                    components.voiceWeights[m],
                    components.noiseShares[m],
                    patch,
                    voiceVariance,
                    errors[m]);
            Rows.add(voiceVariance, 1 / MASKING, weights[NOISE]);
            LevelKernels.BEST.split(
                    voiceVariance,
                    errors[m],
                    parts[2 * m],
                    parts[2 * m + 1],
                    voiceParts[2 * m],
                    voiceParts[2 * m + 1],
                    frames);
        }
        Rows.invert(weights[NOISE], weights[NOISE]);
    }

    private void addProducts(int source, float[][] estimate, int frames) {
        oneWeight[0] = weights[source];
        BEST.covariances(estimate, components.count, oneWeight, 1, productSums[source], frames);
    }

    private void takeSums(int source, int tile) {
        covariances[source].setLowerFromTable(tile, productSums[source], 0, 1);
        for (int m = 0; m < errors.length; m++) {
            int at = (source * Blocks.padded(errors.length) + m) * LANES;
            System.arraycopy(errorSums, at, uncertainties[source][m], tile * LANES, LANES);
        }
    }

    /** Turns one band's sums into a mean covariance. */
    private MatrixField atMicrophones(int source) {
        MatrixField covariance = covariances[source];
        covariance.mirrorLower();
        for (int m = 0; m < components.count; m++) {
            Rows.add(uncertainties[source][m], 1, covariance.re(m, m));
        }
        float[] total = uncertainties[source][components.count];
        Rows.scale(total, FrameAnalyzer.POWER_SCALE, 1e-20f * FrameAnalyzer.POWER_SCALE, total);
        Rows.invert(total, total);
        covariance.scale(total);
        product.multiply(mixing, covariance);
        covariance.multiplyAdjointRightLower(product, mixing);
        covariance.mirrorLower();
        return covariance;
    }
}
