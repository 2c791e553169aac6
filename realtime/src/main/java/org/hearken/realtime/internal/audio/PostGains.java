package org.hearken.realtime.internal.audio;

import java.util.Arrays;
import org.hearken.realtime.internal.link.Filter;
import org.hearken.realtime.internal.link.Layout;

/**
 * The post-filter's Wiener gains for what the beamformer kept. The learned model says how voice and noise divide
 * between the kept and the removed part, so only their present levels have to be estimated. That of passing noise shows
 * in the removed part; that of the voice is decision-directed (Ephraim and Malah, 1984), which keeps the gains of pure
 * noise still, and so makes no musical noise.
 */
final class PostGains {
    private static final double VOICE_SECONDS = 0.019;
    private static final double NOISE_SECONDS = 0.0056;
    private static final double VOICE_POOLING_HZ = 60;
    private static final double NOISE_POOLING_HZ = 200;
    private static final float SMALLEST_GAIN = 0.15f;
    private static final float LARGEST_GAIN = 1.5f;

    /** A filter lets more of fresh noise through than of the noise that it was fitted to. */
    private static final float FRESH_NOISE = 1.2f;

    /** At most this share of the noise is taken to be steady. */
    private static final float MOST_STEADY = 0.9f;

    /** The short filters blur the gains over about this much, so the strongest bin nearby must set them. */
    private static final double BLUR_HZ = 190;

    /** The gain stays above one half where the voice is, on average, this many times the noise. */
    private static final float CLEAN_RATIO = 100;

    /** A syllable this many times as strong as all the noise masks it, and the filter backs off halfway. */
    private static final float MASKING_RATIO = 100;

    /** The voice in the removed part counts so many times, as reverberation outlasts the voice in the kept part. */
    private static final float LEAK_MARGIN = 3;

    private static final float SMALLEST_PASSING_LEVEL = 0.01f;

    /** The output may have at most this many times the power of the microphone, in any band. */
    private static final float LARGEST_BOOST = 4;

    /** Over all bins, noise reaches the first multiple of its expected power by chance, and never the second. */
    private static final float CHANCE_EXCESS = 1.8f;

    private static final float SURE_EXCESS = 3;
    private static final double HANGOVER_SECONDS = 0.15;
    private static final float UNNOTICED_LOSS = 0.9f;
    private static final double MAKE_UP_SECONDS = 1;
    private static final float TINY = 1e-25f;

    final float[] gains;

    private final int bins;
    private final int voiceReach;
    private final int noiseReach;
    private final int blurReach;
    private final float hangoverStep;
    private final float makeUpStep;
    private final float voiceStep;
    private final float noiseStep;

    // This quantum's powers, summed over the outputs.
    private final float[] keptPower;
    private final float[] removedPower;
    private final float[] microphonePower;

    // The state: the voice's power in the kept part, and two levels as multiples of the model's.
    private final float[] lastVoice;
    private final float[] voiceLevel;
    private final float[] passingLevel;

    private float presence;
    private float makeUp;

    private final float[] evidence;
    private final float[] certainty;
    private final float[] scratch;

    PostGains(Layout layout) {
        bins = layout.postBins();
        double binHz = (double) layout.sampleRateHz() / layout.postFrame();
        voiceReach = (int) Math.round(VOICE_POOLING_HZ / binHz);
        noiseReach = (int) Math.round(NOISE_POOLING_HZ / binHz);
        blurReach = (int) Math.round(BLUR_HZ / binHz);
        hangoverStep = layout.quantumStep(HANGOVER_SECONDS);
        makeUpStep = layout.quantumStep(MAKE_UP_SECONDS);
        voiceStep = layout.quantumStep(VOICE_SECONDS);
        noiseStep = layout.quantumStep(NOISE_SECONDS);
        gains = new float[bins];
        keptPower = new float[bins];
        removedPower = new float[bins];
        microphonePower = new float[bins];
        lastVoice = new float[bins];
        voiceLevel = new float[bins];
        passingLevel = new float[bins];
        evidence = new float[bins];
        certainty = new float[bins];
        scratch = new float[bins];
        forget();
    }

    void forget() {
        Arrays.fill(lastVoice, TINY);
        presence = 1;
        makeUp = 1;
        Arrays.fill(voiceLevel, 0);
        Arrays.fill(passingLevel, 1);
    }

    /** Adds one output's spectra. */
    void observe(float[] keptRe, float[] keptIm, float[] removedRe, float[] removedIm) {
        for (int bin = 0; bin < bins; bin++) {
            float re = keptRe[bin] + removedRe[bin];
            float im = keptIm[bin] + removedIm[bin];
            keptPower[bin] += keptRe[bin] * keptRe[bin] + keptIm[bin] * keptIm[bin];
            removedPower[bin] += removedRe[bin] * removedRe[bin] + removedIm[bin] * removedIm[bin];
            microphonePower[bin] += re * re + im * im;
        }
    }

    /** Works out the gains from what was observed since the last time. */
    void update(Filter model) {
        followPassingNoise(model);
        pool(keptPower, voiceReach);
        float excess = 0;
        float weights = TINY;
        for (int bin = 0; bin < bins; bin++) {
            float weight = model.voice.kept[bin] / (model.voice.kept[bin] + model.noise.kept[bin]);
            excess += weight * weigh(model, bin);
            weights += weight;
        }
        yieldToTheVoice(model);
        restInPauses(excess / weights);
        makeUp(model);
        guardAgainstBursts();
        Arrays.fill(keptPower, TINY);
        Arrays.fill(removedPower, TINY);
        Arrays.fill(microphonePower, TINY);
    }

    /** One scoring step towards the most likely level, with the bins weighted by how much they can tell. */
    private void followPassingNoise(Filter model) {
        for (int bin = 0; bin < bins; bin++) {
            float steady = Math.min(model.background.removed[bin], MOST_STEADY * model.noise.removed[bin]);
            float passing = model.noise.removed[bin] - steady;
            float explained = steady + LEAK_MARGIN * voiceLevel[bin] * model.voice.removed[bin];
            float inverse = 1 / (explained + passingLevel[bin] * passing);
            float weight = passing * inverse + 1e-9f;
            evidence[bin] = weight * ((removedPower[bin] - explained) * inverse);
            certainty[bin] = weight * weight;
        }
        pool(evidence, noiseReach);
        pool(certainty, noiseReach);
        for (int bin = 0; bin < bins; bin++) {
            float level = evidence[bin] / certainty[bin];
            level = within(level, SMALLEST_PASSING_LEVEL, 1e9f);
            passingLevel[bin] += noiseStep * (level - passingLevel[bin]);
        }
    }

    /** Sets one gain, and returns the power over that of the noise. */
    private float weigh(Filter model, int bin) {
        float meanVoice = model.voice.kept[bin];
        float meanNoise = model.noise.kept[bin];
        float steady = Math.min(model.background.kept[bin], MOST_STEADY * meanNoise);
        float noise = FRESH_NOISE * (steady + passingLevel[bin] * (meanNoise - steady));
        float expected = lastVoice[bin] + voiceStep * (Math.max(keptPower[bin] - noise, 0) - lastVoice[bin]);
        float firstGain = expected / (expected + noise) + 1e-6f;
        lastVoice[bin] = firstGain * firstGain * keptPower[bin] + TINY;
        float voice = lastVoice[bin] + firstGain * noise;
        voiceLevel[bin] = voice / meanVoice;
        // Where the voice is strong, the gain also restores what the beamformer's own Wiener gain took from it.
        float gain = (voice + voiceLevel[bin] * model.voice.shared[bin]) / (voice + noise);
        float cleanness = meanVoice / (meanVoice + CLEAN_RATIO * meanNoise);
        gains[bin] = cleanness + (1 - cleanness) * within(gain, SMALLEST_GAIN, LARGEST_GAIN);
        return keptPower[bin] / noise;
    }

    private void yieldToTheVoice(Filter model) {
        float voice = 0;
        float noise = 0;
        for (int bin = 0; bin < bins; bin++) {
            voice += lastVoice[bin];
            noise += model.noise.kept[bin];
            certainty[bin] = lastVoice[bin];
            evidence[bin] = lastVoice[bin] * gains[bin];
        }
        pool(evidence, blurReach);
        pool(certainty, blurReach);
        float masked = voice / (voice + MASKING_RATIO * noise);
        for (int bin = 0; bin < bins; bin++) {
            gains[bin] = masked + (1 - masked) * evidence[bin] / certainty[bin];
        }
    }

    /** Without a voice the gains are flat, since any that followed the noise's chance peaks would make them sing. */
    private void restInPauses(float excess) {
        float heard = within((excess - CHANCE_EXCESS) / (SURE_EXCESS - CHANCE_EXCESS), 0, 1);
        presence = Math.max(heard, presence - hangoverStep);
        for (int bin = 0; bin < bins; bin++) {
            gains[bin] = SMALLEST_GAIN + presence * (gains[bin] - SMALLEST_GAIN);
        }
    }

    /** In loud noise the Wiener filters lower the voice as well. This slowly gives back what would be noticed. */
    private void makeUp(Filter model) {
        float whole = TINY;
        float kept = TINY;
        for (int bin = 0; bin < bins; bin++) {
            float part = model.voice.kept[bin] + model.voice.shared[bin];
            kept += part;
            whole += part + model.voice.shared[bin] + model.voice.removed[bin];
        }
        makeUp += makeUpStep * (within(UNNOTICED_LOSS * whole / kept, 1, LARGEST_GAIN) - makeUp);
        for (int bin = 0; bin < bins; bin++) {
            gains[bin] *= makeUp;
        }
    }

    /** A filter that nulls noise amplifies what it has never met, such as a knock or a microphone that cuts out. */
    private void guardAgainstBursts() {
        pool(microphonePower, 2 * noiseReach);
        pool(keptPower, 2 * noiseReach);
        for (int bin = 0; bin < bins; bin++) {
            gains[bin] =
                    within(gains[bin], 0, (float) Math.sqrt(LARGEST_BOOST * microphonePower[bin] / keptPower[bin]));
        }
    }

    /** NaN counts as too small. */
    private static float within(float value, float least, float most) {
        return value > least ? Math.min(value, most) : least;
    }

    /** Replaces each value by the mean of its neighbourhood. Running sums would lose quiet bins beside loud ones. */
    private void pool(float[] values, int reach) {
        System.arraycopy(values, 0, scratch, 0, bins);
        for (int bin = 0; bin < bins; bin++) {
            int first = Math.max(0, bin - reach);
            int last = Math.min(bins - 1, bin + reach);
            float sum = 0;
            for (int other = first; other <= last; other++) {
                sum += scratch[other];
            }
            values[bin] = sum / (last - first + 1);
        }
    }
}
