package org.hearken.realtime.internal.learn.model;

import static org.hearken.core.numerics.kernel.Kernels.BEST;

import java.util.Arrays;
import org.hearken.realtime.internal.learn.frames.Bands;
import org.hearken.realtime.internal.learn.frames.FrameWindow;
import org.hearken.realtime.internal.learn.frames.Series;
import org.hearken.realtime.internal.learn.guide.Cues;
import org.hearken.realtime.internal.link.Grid;

/** When the kept voices and passing noise sound in each band: what the components hear, joined with the cues. */
final class Activity {
    /** A bin whose voice has the root of this over the noise counts half as much as a clean one. */
    private static final float SATURATION = 10;

    private static final double LOWEST_HZ = 100;
    private static final double HIGHEST_HZ = 3000;

    /** The share of the frames that are taken to be silent, and how much of their level is subtracted. */
    private static final double SILENT_SHARE = 0.05;

    private static final float SUBTRACTED = 0.8f;

    /** How much the voice that the components hear, and that on the direct path, explain a disturbance away. */
    private static final float HEARD_EXPLAINS = 0.3f;

    private static final float DIRECT_EXPLAINS = 3;

    /**
     * The least activity of a plain vowel. Noise may drown all of a voice but its first harmonics, which have no direct
     * path to speak of, and its vowels would then be learned as pauses.
     */
    private static final float VOWEL = 3;

    /** [band][slot], each with a mean of about one. */
    final float[][] voice;

    final float[][] disturbance;

    /** The voices' activity over all the vowels' range. */
    final float[] overall = new float[FrameWindow.CAPACITY];

    private final FrameWindow window;
    private final Bands bands;
    private final Components components;
    private final Series series = new Series();
    private final float[][] voiceGains;
    private final float[][] noiseGains;
    private final float[] emphasis;
    private final float[] voiceSum;
    private final float[] noiseSum;

    Activity(FrameWindow window, Grid grid, Bands bands, Components components) {
        this.window = window;
        this.bands = bands;
        this.components = components;
        voice = bands.newTable();
        disturbance = bands.newTable();
        voiceGains = components.newRows(components.count);
        noiseGains = components.newRows(components.count);
        voiceSum = components.newRow();
        noiseSum = components.newRow();
        emphasis = new float[grid.fineBin(HIGHEST_HZ)];
        for (int bin = grid.fineBin(LOWEST_HZ); bin < emphasis.length; bin++) {
            emphasis[bin] = (float) (1 / Math.sqrt(grid.hertz(bin) + 300));
        }
    }

    /** Measures the present components, and listens through them. */
    void listen() {
        int count = window.count();
        components.measure(window.spectra);
        findGains();
        for (int slot = 0; slot < count; slot++) {
            Arrays.fill(voiceSum, 0);
            Arrays.fill(noiseSum, 0);
            for (int m = 0; m < components.count; m++) {
                float[] row = components.powers[m][slot];
                BEST.multiplyAdd(row, voiceGains[m], 1, voiceSum);
                BEST.multiplyAdd(row, noiseGains[m], 1, noiseSum);
            }
            for (int band = 0; band < bands.count(); band++) {
                voice[band][slot] = bands.sum(band, voiceSum);
                disturbance[band][slot] = bands.sum(band, noiseSum);
            }
            float sum = 0;
            for (int bin = 0; bin < emphasis.length; bin++) {
                sum += emphasis[bin] * voiceSum[bin];
            }
            overall[slot] = sum;
        }
        removeFloor(overall);
        for (int band = 0; band < bands.count(); band++) {
            removeFloor(voice[band]);
            for (int slot = 0; slot < count; slot++) {
                disturbance[band][slot] /= 1 + HEARD_EXPLAINS * voice[band][slot];
            }
            Series.scaleToSum(disturbance[band], count, count);
        }
    }

    private void findGains() {
        float[][] weights = components.voiceWeights;
        for (int bin = 0; bin < components.bins; bin++) {
            float top = 0;
            for (float[] weight : weights) {
                top = Math.max(top, weight[bin]);
            }
            for (int m = 0; m < weights.length; m++) {
                float weight = weights[m][bin];
                voiceGains[m][bin] = weight / top * weight / (top * top + SATURATION);
                noiseGains[m][bin] = 1 / (1 + weight) / (1 + weight);
            }
        }
    }

    private void removeFloor(float[] activity) {
        float floor = SUBTRACTED * series.quantile(activity, window.count(), SILENT_SHARE);
        for (int slot = 0; slot < window.count(); slot++) {
            activity[slot] = Math.max(activity[slot] - floor, floor / 10);
        }
        Series.scaleToSum(activity, window.count(), window.count());
    }

    /** Makes a first guess for all bands from the overall activity. Beside a disturbance only kept onsets count. */
    void guess(Cues cues) {
        int count = window.count();
        if (cues.disturbed && cues.anyone) {
            for (int slot = 0; slot < count; slot++) {
                overall[slot] = cues.onsets[slot] ? overall[slot] + 0.3f : 0;
            }
            Series.scaleToSum(overall, count, count);
        }
        for (int band = 0; band < bands.count(); band++) {
            System.arraycopy(overall, 0, voice[band], 0, count);
            Arrays.fill(disturbance[band], 0);
        }
    }

    /**
     * Replaces what was heard by the cues, as far as they are trusted. The components hear only whom they already take
     * for a talker, so among several a band with no direct path of its own has at least the activity of the first that has one.
     */
    void follow(Cues cues) {
        int sharp = Cues.FIRST_SHARP_BAND;
        for (int slot = 0; slot < window.count(); slot++) {
            overall[slot] *= cues.emphasis[slot];
        }
        for (int band = 0; band < bands.count(); band++) {
            float trust = cues.trust[band];
            boolean borrows = band < sharp && !cues.oneTalker;
            for (int slot = 0; slot < window.count(); slot++) {
                float emphasis = cues.emphasis[slot];
                float borrowed = borrows ? emphasis * cues.trust[sharp] * cues.voice[sharp][slot] : 0;
                float heard = Math.max(borrowed, (emphasis * voice[band][slot] + overall[slot]) / 2);

                float joined = heard + trust * (emphasis * cues.voice[band][slot] - heard);
                voice[band][slot] = Math.max(joined, VOWEL * cues.voicing[slot]);
                if (cues.direct[band]) {
                    float unexplained = disturbance[band][slot] / (1 + DIRECT_EXPLAINS * voice[band][slot]);
                    disturbance[band][slot] = Math.max(unexplained, cues.excess[band][slot]);
                }
            }
        }
    }
}
