package org.hearken.realtime.internal.learn.model;

import static org.hearken.core.numerics.kernel.Kernels.BEST;

import java.util.Arrays;
import org.hearken.core.numerics.kernel.LevelKernels;
import org.hearken.realtime.internal.learn.frames.Bands;
import org.hearken.realtime.internal.learn.guide.Cues;
import org.hearken.realtime.internal.rows.Blur;
import org.hearken.realtime.internal.rows.Rows;

/**
 * Fits the levels of one frame by Fisher scoring. The factorisation's bases are fixed triangles: narrow ones for the
 * voice, which follow its harmonics, and wide ones for the noise. Depths are those of a {@link Blur}.
 */
final class LevelUpdate {
    private static final int VOICE_DEPTH = 2;
    private static final int BAND_DEPTH = 5;

    /** A level that is the root of this above its own uncertainty is halved, since noise alone often reaches it. */
    private static final float DOUBT = 3;

    /** That is this much more with one microphone, and less so by the square of their number. */
    private static final float DOUBT_OF_ONE = 9;

    /** While the voice is sure, its level in a band stays below this many times the band's activity. */
    private static final float GATE = 3;

    private static final float LEAST_ACTIVITY = 0.02f;

    /** The direct path misses a voice with few harmonics, so this share of what the components hear counts too. */
    private static final float HEARD = 0.5f;

    /** The share of a band's voice that is expected between its harmonics. */
    private static final float SKIRT = 0.01f;

    private static final float LEAST_VOICE = 1e-4f;
    private static final float LEAST_NOISE = 0.3f;
    private static final float MOST_NOISE = 1e4f;

    /** The depth of the noise's bases, and the weight of the belief that it is steady, while the voice is sure. */
    private static final int FREE_DEPTH = 3;

    private static final float FREE_PRIOR = 0.15f;

    /** The same otherwise, when a sound that does not fit the voice may be the next talker. */
    private static final int HELD_DEPTH = 5;

    private static final float HELD_PRIOR = 1;

    private final Components components;
    private final Bands bands;
    private final Activity activity;
    private final Blur blur;

    /** How much each bin says about the voice's level, and the inverse of that over a basis. */
    private final float[] say;

    private final float[] inverseSay;
    private final float[] slope;
    private final float[] curvature;
    private final float[] bias;
    private final float[][] sums;
    private final float[] row;
    private final float[] other;

    LevelUpdate(Components components, Bands bands, Activity activity) {
        this.components = components;
        this.bands = bands;
        this.activity = activity;
        blur = Blur.vectorised(components.bins);
        say = components.newRow();
        inverseSay = components.newRow();
        slope = components.newRow();
        curvature = components.newRow();
        bias = components.newRow();
        sums = new float[][] {slope, curvature, bias};
        row = components.newRow();
        other = components.newRow();
    }

    /** Follows a change of the voice's weights. */
    void refresh() {
        Arrays.fill(say, 1e-12f);
        for (float[] weights : components.voiceWeights) {
            Rows.add(weights, 1, say);
        }
        Rows.scale(say, 1, 1, row);
        Rows.divide(say, row, say);
        Rows.copy(say, inverseSay);
        blur.apply(inverseSay, VOICE_DEPTH);
        Rows.invert(inverseSay, inverseSay);
    }

    /** Takes one step for a frame. */
    void step(int slot, Cues cues) {
        float[] voice = components.voiceLevels[slot];
        fitVoice(slot, voice);
        if (cues.oneTalker) {
            // A removed place may own the low bands' activity, and a high note would then be cut.
            gate(slot, voice, cues.opposed ? bands.centre(Cues.FIRST_SHARP_BAND) : 0);
        }
        blur.blend(voice, 1, SKIRT, BAND_DEPTH);
        Rows.scale(voice, 1, LEAST_VOICE, voice);
        fitNoise(slot, components.noiseLevels[slot], cues.sure(slot), cues.opposed);
    }

    private void fitVoice(int slot, float[] levels) {
        Arrays.fill(slope, 0);
        Arrays.fill(curvature, 1e-30f);
        Arrays.fill(bias, 1e-30f);
        float[] noise = components.noiseLevels[slot];
        for (int m = 0; m < components.count; m++) {
            LevelKernels.BEST.addVoiceSums(
                    levels,
                    noise,
                    components.voiceWeights[m],
                    components.noiseShares[m],
                    components.powers[m][slot],
                    sums);
        }
        Rows.divide(say, curvature, row);
        BEST.multiply(slope, row, levels);
        BEST.multiply(bias, row, bias);
        blur.apply(levels, VOICE_DEPTH);
        blur.apply(bias, VOICE_DEPTH);
        Rows.add(bias, -1, levels);
        Rows.clamp(levels, 0, 1e12f);
        Rows.divide(levels, bias, row);
        shrink(row, DOUBT + DOUBT_OF_ONE / (components.count * components.count), levels);
        BEST.multiply(levels, inverseSay, levels);
    }

    private static void shrink(float[] ratios, float doubt, float[] levels) {
        for (int bin = 0; bin < levels.length; bin++) {
            levels[bin] *= 1 - doubt / (doubt + ratios[bin] * ratios[bin]);
        }
    }

    private void gate(int slot, float[] levels, int first) {
        bands.spread(activity.voice, slot, other);
        Rows.scale(other, GATE, GATE * (LEAST_ACTIVITY + HEARD * activity.overall[slot]), other);
        Rows.copy(levels, row);
        blur.apply(row, BAND_DEPTH);
        limit(row, other, first, levels);
    }

    private static void limit(float[] means, float[] limits, int first, float[] levels) {
        for (int bin = first; bin < levels.length; bin++) {
            levels[bin] *= limits[bin] / (limits[bin] + means[bin]);
        }
    }

    private void fitNoise(int slot, float[] levels, boolean free, boolean opposed) {
        Arrays.fill(slope, 0);
        Arrays.fill(curvature, 1e-30f);
        float[] voice = components.voiceLevels[slot];
        for (int m = 0; m < components.count; m++) {
            LevelKernels.BEST.addNoiseSums(
                    voice,
                    levels,
                    components.voiceWeights[m],
                    components.noiseShares[m],
                    components.powers[m][slot],
                    sums);
        }
        // A removed place may have harmonics of its own.
        int depth = opposed ? VOICE_DEPTH : free ? FREE_DEPTH : HELD_DEPTH;
        blur.apply(slope, depth);
        blur.apply(curvature, depth);
        // An inverse gamma prior lets the noise burst, and a gamma prior does not.
        if (free) {
            Rows.invert(levels, row);
            Rows.scale(row, FREE_PRIOR, -FREE_PRIOR, row);
            Rows.scale(curvature, 1, FREE_PRIOR, curvature);
        } else {
            Rows.scale(levels, -HELD_PRIOR, HELD_PRIOR, row);
            Rows.add(levels, HELD_PRIOR, curvature);
        }
        Rows.add(row, 1, slope);
        Rows.divide(slope, curvature, slope);
        BEST.multiplyAdd(levels, slope, 1, levels);
        Rows.clamp(levels, LEAST_NOISE, MOST_NOISE);
        blur.apply(levels, depth - 2);
    }
}
