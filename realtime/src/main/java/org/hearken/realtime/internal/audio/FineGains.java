package org.hearken.realtime.internal.audio;

import static org.hearken.realtime.internal.audio.Parts.KEPT;
import static org.hearken.realtime.internal.audio.Parts.PARTS;
import static org.hearken.realtime.internal.audio.Parts.REMOVED;
import static org.hearken.realtime.internal.audio.PostLevels.TINY;
import static org.hearken.realtime.internal.audio.PostLevels.level;
import static org.hearken.realtime.internal.rows.Rows.within;

import java.util.Arrays;
import org.hearken.realtime.internal.link.FineBins;
import org.hearken.realtime.internal.link.Layout;
import org.hearken.realtime.internal.link.PostBands;
import org.hearken.realtime.internal.link.PostModel;
import org.hearken.realtime.internal.link.Split;

/**
 * The gains for the beamformer's two parts in each of the {@link FineBins}. One bin's power is too uncertain to go by. So
 * the {@link PostLevels} say how much voice there is, and the {@link Harmonics} say in which bins.
 *
 * <p>The powers in the formulas are the nearest halves to those that gave the least error on many scenes.
 */
final class FineGains {
    /** Above this, a pitch glides by too much within a frame, and its harmonics blur. */
    static final double TOP_HZ = 2000;

    private static final double PRESENT_SECONDS = 0.004;

    /** A harmonic rings on in the room for about so long, and that counts this much towards the pitch. */
    private static final double RINGING_SECONDS = 0.06;

    private static final float RINGING_IN_PITCH = 0.22f;

    /** The voice's amplitude follows the fourth power of one plus this times the comb. */
    private static final float CONTRAST = 0.58f;

    /** The evidence for a voice: the band's level, a ringing harmonic, and low tones that the beamformer has cut. */
    private static final float BY_LEVEL = 0.3f;

    private static final float BY_RINGING = 0.0107f;
    private static final float BY_LOW_TONES = 0.033f;

    /** The evidence against it: noise in the removed part, of which some is in the kept one too. */
    private static final float BY_SPILL = 4.7f;

    /** The bands' noise follows the removed part already: by this times the share of it that comes and goes. */
    private static final float FOLLOWED = 2;

    /** The scale of the odds that the removed part is voice. */
    private static final float GIVEN_BACK = 0.029f;

    /** The scale of the odds that both are, at a plain vowel's first harmonic. That may be all there is of a soft voice. */
    private static final float FIRST_HARMONIC = 0.002f;

    private static final float LEAST_GAIN = 0.17f;
    private static final float LEAST_LEVEL = 0.03f;
    private static final float LEAST_ACTIVITY = 0.003f;

    /** The unit of frequency in the formulas, and what is added to it. */
    private static final double UNIT_HZ = 400;

    private static final double OFFSET_HZ = 60;

    /** The unit of the model's voice over its noise. */
    private static final float USUAL_CLARITY = 20;

    /** [part][bin]; zero above {@link #TOP_HZ}. */
    final float[][] gains;

    /** How much an error in each bin's gain matters. */
    final float[] weights;

    private final Harmonics harmonics;
    private final float presentStep;
    private final float ringingStep;
    private final boolean givesBack;

    /** Powers: [part][bin]. */
    private final float[][] present;

    private final float[][] ringing;

    // For each bin below the top. It lies between a band and the next.
    private final float[] heights;
    private final float[] heard;
    private final int[] bandBelow;
    private final float[] shareAbove;

    FineGains(Layout layout, FineBins bins, PostBands bands) {
        int count = bins.below(TOP_HZ);
        harmonics = new Harmonics(bins, count);
        presentStep = layout.quantumStep(PRESENT_SECONDS);
        ringingStep = layout.quantumStep(RINGING_SECONDS);
        givesBack = !layout.dereverberates();
        gains = new float[PARTS][bins.count()];
        weights = new float[bins.count()];
        present = new float[PARTS][bins.count()];
        ringing = new float[PARTS][bins.count()];
        heights = new float[count];
        heard = new float[count];
        bandBelow = new int[count];
        shareAbove = new float[count];
        int band = 0;
        for (int bin = 0; bin < count; bin++) {
            double hertz = bins.hertz(bin);
            while (bands.hertz(band + 1) <= hertz) {
                band++;
            }
            heights[bin] = (float) ((hertz + OFFSET_HZ) / UNIT_HZ);
            bandBelow[bin] = band;
            shareAbove[bin] = (float) ((hertz - bands.hertz(band)) / (bands.hertz(band + 1) - bands.hertz(band)));
        }
    }

    void forget() {
        for (int part = 0; part < PARTS; part++) {
            Arrays.fill(present[part], 0);
            Arrays.fill(ringing[part], 0);
        }
    }

    /** Takes the newest frame's powers, [part][bin], and sets the gains and the weights. */
    void update(PostModel model, PostLevels levels, float[][] powers) {
        for (int part = 0; part < PARTS; part++) {
            for (int bin = 0; bin < weights.length; bin++) {
                float power = within(powers[part][bin], TINY, 1 / TINY);
                present[part][bin] += presentStep * (power - present[part][bin]);
                ringing[part][bin] += ringingStep * (power - ringing[part][bin]);
            }
        }
        float[] noise = model.fineNoise.kept;
        for (int bin = 0; bin < weights.length; bin++) {
            weights[bin] = root(1 + level(present[KEPT][bin], noise[bin]));
        }
        float allVoice = TINY;
        float allNoise = TINY;
        for (int bin = 0; bin < heard.length; bin++) {
            heard[bin] = level(present[KEPT][bin] + RINGING_IN_PITCH * ringing[KEPT][bin], noise[bin]);
            allVoice += model.fineVoice.kept[bin];
            allNoise += noise[bin];
        }
        harmonics.hear(heard);
        for (int bin = 0; bin < heard.length; bin++) {
            solve(bin, model, allVoice / (USUAL_CLARITY * allNoise), levels);
        }
    }

    private void solve(int bin, PostModel model, float clarity, PostLevels levels) {
        Split voice = model.fineVoice;
        Split noise = model.fineNoise;
        float height = heights[bin];
        float keptVoice = voice.kept[bin] / noise.kept[bin];
        float removedVoice = voice.removed[bin] / noise.removed[bin];
        float keptRinging = level(ringing[KEPT][bin], noise.kept[bin]);
        float removedRinging = LEAST_LEVEL + level(ringing[REMOVED][bin], noise.removed[bin]);
        float removed = LEAST_LEVEL + level(present[REMOVED][bin], noise.removed[bin]);
        float kept = inBin(levels.kept, bin);
        float keptNoise = inBin(levels.keptNoise, bin);
        float amplitude = model.overlapping ? 1 : square(square(1 + CONTRAST * harmonics.comb[bin]));
        float peak = square(amplitude);

        float excess = kept / (keptNoise * levels.half) * kept / removedRinging;
        float evidence = BY_LEVEL * excess * root(excess / height) * square(peak)
                + BY_RINGING * keptRinging * root(keptRinging) * harmonics.voicing
                + BY_LOW_TONES * kept / keptNoise * root(removedVoice) / (height * height * height);
        float spill = (1 - FOLLOWED * levels.passing) * root(removed) * voice.removed[bin] / noise.kept[bin];
        float doubt = 1 + BY_SPILL * spill * square(height) / peak;
        float lowered = within(doubt / (doubt + evidence * root(keptVoice) / clarity), 0, 1);
        float gain = 1 - (1 - LEAST_GAIN) * lowered;

        float activity = levels.activity + LEAST_ACTIVITY;
        float odds = GIVEN_BACK
                * keptRinging
                / keptNoise
                * removed
                * amplitude
                / keptVoice
                * root(removedVoice * levels.generosity * height / (activity * clarity));
        float withheld = givesBack ? within(1 / (1 + odds), 0, 1) : 1;
        float vowel = FIRST_HARMONIC
                * harmonics.first[bin]
                * harmonics.voicing
                * root(harmonics.voicing * removed / activity);
        float passed = givesBack ? 1 - within(1 / (1 + vowel), 0, 1) : 0;

        float keptGain = gain * (1 + gain * withheld * voice.restorable(bin));
        float removedGain = gain * (1 - withheld);
        float most = inBin(levels.ceilings, bin);
        float click = inBin(levels.clicks.gains, bin);
        gains[KEPT][bin] = click * within(keptGain + passed * (1 - keptGain), 0, most);
        gains[REMOVED][bin] = click * within(removedGain + passed * (1 - removedGain), 0, most);
    }

    private float inBin(float[] bands, int bin) {
        float below = bands[bandBelow[bin]];
        return below + shareAbove[bin] * (bands[bandBelow[bin] + 1] - below);
    }

    private static float root(float value) {
        return (float) Math.sqrt(value);
    }

    private static float square(float value) {
        return value * value;
    }
}
