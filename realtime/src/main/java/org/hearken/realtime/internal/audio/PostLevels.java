package org.hearken.realtime.internal.audio;

import static org.hearken.realtime.internal.rows.Rows.within;

import java.util.Arrays;
import org.hearken.realtime.internal.link.Layout;
import org.hearken.realtime.internal.link.PostBands;
import org.hearken.realtime.internal.link.PostModel;
import org.hearken.realtime.internal.rows.Rows;

/**
 * How loud voice and noise are just now, in each of the {@link PostBands}. The filter's model says how they divide between
 * the beamformer's two parts. What is kept then tells of the voice, and what is removed of the noise.
 *
 * <p>A part's <em>level</em> is its power over that of the model's noise in it, so it is about one in a pause.
 */
final class PostLevels {
    static final float TINY = 1e-25f;
    static final float MOST_LEVEL = 1e8f;

    /** How fast the voice's activity over all bands is followed. It is one for the model's mean voice. */
    private static final double ACTIVITY_SECONDS = 0.06;

    /** Below this activity nobody speaks, and a band must be this much louder still: no musical noise. */
    private static final float PAUSE = 0.009f;

    private static final float WARY = 3;

    /** This share of the removed part's power is still expected for about so long. */
    private static final float LINGERING = 0.3f;

    private static final double LINGERING_SECONDS = 0.08;

    /** The removed part may hold this many times the voice that the model expects, and only the rest is noise. */
    private static final float LEAK = 12;

    private static final float LEAST_NOISE = 0.14f;

    /**
     * The kept noise follows the removed noise, of its own band and of all bands, by these exponents times the share of
     * the noise that comes and goes. The third times the square of that share is absent as a rule.
     */
    private static final float FOLLOWING_BAND = 3.8f;

    private static final float FOLLOWING_ALL = 2;
    private static final float ABSENT = 4.5f;
    private static final float MOST_PASSING = 0.3f;

    /** A lower level says that the voice is loud, and no longer that the noise is faint. */
    private static final float LEAST_BURST = 0.5f;

    /** While someone speaks, the kept part is about halved where its level is this many times the noise's. */
    private static final float HALF_KEPT = 1.5f;

    /** Times the share of the noise that comes and goes: how much more generosity there is, and its exponent against a burst. */
    private static final float GIVEN_BACK_IF_PASSING = 2;

    private static final float WITHHELD_IN_BURSTS = 6;

    /** No band leaves with more than this many times the microphone's power, whatever the beamformer does. */
    private static final float MOST_POWER = 4;

    /** The levels of the two parts, and that of the noise in the kept one. */
    final float[] kept;

    final float[] removed;
    final float[] keptNoise;

    /** The greatest gain that each band may have. */
    final float[] ceilings;

    final Clicks clicks;

    /** The voice over all bands. */
    float activity;

    /** The share of the noise that comes and goes. */
    float passing;

    /** The kept part is about halved where its level is this many times the noise's. */
    float half;

    /** A factor of the odds that the removed part is voice, which is low during a burst of noise. */
    float generosity;

    private final float activityStep;
    private final float lingeringStep;

    /** Each band's weight in a mean to which every octave adds alike. */
    private final float[] octaveWeights;

    private final float[] burstWeights;

    private final BandPower keptPower;
    private final BandPower removedPower;
    private final BandPower microphone;
    private final float[] lingering;
    private final float[] removedNoise;

    PostLevels(Layout layout, PostBands bands) {
        clicks = new Clicks(layout, bands);
        activityStep = layout.quantumStep(ACTIVITY_SECONDS);
        lingeringStep = layout.quantumStep(LINGERING_SECONDS);
        kept = new float[bands.count()];
        removed = new float[bands.count()];
        keptNoise = new float[bands.count()];
        ceilings = new float[bands.count()];
        lingering = new float[bands.count()];
        removedNoise = new float[bands.count()];
        octaveWeights = new float[bands.count()];
        for (int band = 0; band < bands.count(); band++) {
            octaveWeights[band] = bands.width(band) / (bands.centre(band) + 4);
        }
        burstWeights = bands.meanWeights(band -> octaveWeights[band]);
        keptPower = new BandPower(layout, bands);
        removedPower = new BandPower(layout, bands);
        microphone = new BandPower(layout, bands);
    }

    /** Finite for any powers. */
    static float level(float power, float noise) {
        return within(power / noise, 0, MOST_LEVEL);
    }

    void forget() {
        keptPower.forget();
        removedPower.forget();
        microphone.forget();
        clicks.forget();
        Arrays.fill(lingering, 0);
        activity = 0;
    }

    /** Adds one output's spectra. The kept one is replaced by the microphone's. */
    void observe(float[] keptRe, float[] keptIm, float[] removedRe, float[] removedIm) {
        keptPower.observe(keptRe, keptIm);
        removedPower.observe(removedRe, removedIm);
        Rows.add(removedRe, 1, keptRe);
        Rows.add(removedIm, 1, keptIm);
        microphone.observe(keptRe, keptIm);
    }

    /** Ends a quantum, and turns what was observed into levels. */
    void update(PostModel model) {
        keptPower.advance();
        removedPower.advance();
        microphone.advance();
        followActivity(model);
        passing = within(model.passingShare, 0, MOST_PASSING);
        half = HALF_KEPT * (1 + WARY * PAUSE / (PAUSE + activity));
        float burst = Math.max(LEAST_BURST, findLevels(model));
        float usualNoise = (1 - ABSENT * passing * passing) * (float) Math.pow(burst, FOLLOWING_ALL * passing);
        generosity = (1 + GIVEN_BACK_IF_PASSING * passing) * (float) Math.pow(burst, -WITHHELD_IN_BURSTS * passing);
        for (int band = 0; band < kept.length; band++) {
            keptNoise[band] = usualNoise * (float) Math.pow(removedNoise[band], FOLLOWING_BAND * passing);
            ceilings[band] = (float) Math.sqrt(MOST_POWER * microphone.present[band] / keptPower.present[band]);
        }
        clicks.hear(keptPower.newest);
    }

    /** Returns the level of the removed noise over all bands: the square of its mean root. */
    private float findLevels(PostModel model) {
        float root = 0;
        for (int band = 0; band < lingering.length; band++) {
            lingering[band] += lingeringStep * (removedPower.present[band] - lingering[band]);
            kept[band] = level(keptPower.present[band], model.noise.kept[band]);
            float power = removedPower.present[band] + LINGERING * lingering[band];
            removed[band] = level(power, model.noise.removed[band]);
            float removedVoice = model.voice.removed[band] / model.noise.removed[band];
            removedNoise[band] = LEAST_NOISE + removed[band] / (1 + LEAK * activity * removedVoice);
            root += burstWeights[band] * (float) Math.sqrt(removedNoise[band]);
        }
        return root * root;
    }

    /** Each band counts by how clear the voice is in it, and each octave alike. */
    private void followActivity(PostModel model) {
        float sum = 0;
        float weights = TINY;
        for (int band = 0; band < lingering.length; band++) {
            float voice = model.voice.kept[band];
            float noise = model.noise.kept[band];
            float clarity = voice / (voice + noise);
            float weight = clarity * clarity * octaveWeights[band];
            sum += weight * ((keptPower.present[band] - noise) / voice);
            weights += weight;
        }
        activity += activityStep * (within(sum / weights, 1 / MOST_LEVEL, MOST_LEVEL) - activity);
    }
}
