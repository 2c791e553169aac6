package org.hearken.realtime.internal.learn.places;

import java.util.Arrays;
import org.hearken.realtime.internal.learn.frames.FrameAnalyzer;
import org.hearken.realtime.internal.link.Layout;

/**
 * Hears where the sound of one hop comes from. As the ear does, it attends to the bins of short frames that have just
 * risen, since those hold the direct path, and neither reverberation nor steady noise.
 */
final class OnsetMeter {
    private static final int FRAMES_PER_HOP = 4;

    /** Below the first, phases say nothing about delays; from the second on they count in full. */
    private static final double LOWEST_HZ = 200;

    private static final double FULL_WEIGHT_HZ = 700;
    private static final double PITCH_HZ = 350;
    private static final double VOWELS_HZ = 1500;

    /** A bin has risen if it has this many times its recent power, and that counts as no less than as many floors. */
    private static final float RISE = 3;

    private static final float RECENT_STEP = 0.15f;

    /** The floor's factors for each frame that is above it, and below. */
    private static final float FLOOR_UP = 1.005f;

    private static final float FLOOR_DOWN = 0.96f;

    /** Steady sound is within this factor of the floor, and above this frequency its direction is sharp. */
    private static final float NEAR_FLOOR = 2.5f;

    private static final double SHARP_HZ = 1000;
    private static final float STEADY_MEMORY = 0.98f;

    /** Noise reaches the first comb correlation by chance, and a plain vowel has the second. */
    private static final float UNVOICED = 0.45f;

    private static final float VOICED = 0.7f;

    /** The pitch of a hop with this voicing is believed. */
    private static final float PLAIN = 0.4f;

    /** Where each of an onset's bands ends. */
    private static final double[] BAND_ENDS_HZ = {500, 1000, 1500, 2000, 3000, 4000, 5000, 6000, 7000};

    final Onset onset;

    /** That of the hop's vowel, or zero. */
    float pitchHz;

    /** Where the steady noise comes from. */
    final Correlation steady;

    final NoiseFloor noiseFloor;

    /** The last frame of the hop, and the steady power in each of its bins. */
    final ShortFrames frames;

    final float[] floor;

    private final int hop;
    private final Voicing voicing;
    private final LowNotes lowNotes;
    private final FaintVowels faintVowels;
    private final PhaseSums risenPhases;
    private final PhaseSums steadyPhases;
    private final float[] recent;
    private final float[] weights;
    private float pitchRise;
    private float vowelRise;
    private long count;

    OnsetMeter(Layout layout) {
        hop = layout.hop();
        frames = new ShortFrames(layout);
        voicing = new Voicing(frames, 2);
        lowNotes = new LowNotes(frames);
        onset = new Onset(layout.microphones());
        steady = new Correlation(layout.microphones());
        noiseFloor = new NoiseFloor(frames.bins, frames.binHz());
        faintVowels = new FaintVowels(layout.microphones());
        risenPhases = new PhaseSums(layout.microphones());
        steadyPhases = new PhaseSums(layout.microphones());
        recent = new float[frames.bins];
        floor = new float[frames.bins];
        weights = new float[frames.bins];
    }

    /** The length of one lag of a {@link Correlation}. */
    double lagSeconds() {
        return 1 / frames.binHz() / PhaseSums.LAGS;
    }

    void clear() {
        count = 0;
        lowNotes.clear();
        steadyPhases.fade(0);
        faintVowels.clear();
        noiseFloor.clear();
    }

    /** Measures the hop in the middle of the analyzer's frame. */
    void measure(FrameAnalyzer analyzer, boolean[] usable, int reference) {
        onset.size = 0;
        onset.lowSize = 0;
        Arrays.fill(onset.bands, 0);
        risenPhases.fade(0);
        pitchRise = 0;
        vowelRise = 1e-20f;
        float steepest = 0;
        for (int frame = 0; frame < FRAMES_PER_HOP; frame++) {
            frames.transform(analyzer, hop * (2 * frame + 1 - FRAMES_PER_HOP) / (2 * FRAMES_PER_HOP), usable);
            noiseFloor.add(frames.power);
            float before = onset.size;
            weighRisen();
            addToBands();
            steepest = Math.max(steepest, onset.size - before);
            risenPhases.add(frames, weights, usable, reference);
        }
        int sharp = frames.bin(SHARP_HZ);
        for (int bin = 0; bin < weights.length; bin++) {
            weights[bin] = bin > sharp && recent[bin] < NEAR_FLOOR * floor[bin] ? 1 : 0;
        }
        steadyPhases.fade(STEADY_MEMORY);
        steadyPhases.add(frames, weights, usable, reference);
        boolean faint = faintVowels.wants(onset);
        boolean began = faint || onset.size >= Onset.SMALLEST;
        float share = frames.share(reference);
        float comb = voicing.measure(analyzer, reference, floor, share);
        onset.voicing = voicingOf(comb);
        pitchHz = voicingOf(voicing.measureOvertones()) > PLAIN ? voicing.pitchHz() : 0;
        if (comb < UNVOICED && noiseFloor.mayBeHeld() && !lowNotes.goesOn(analyzer, reference, floor, share)) {
            noiseFloor.interrupt();
        }
        if (!began) {
            onset.size = 0;
            return;
        }
        if (!faint) {
            risenPhases.correlate(usable, reference, onset.correlation);
        } else if (faintVowels.add(onset, risenPhases, comb)) {
            faintVowels.phases.correlate(usable, reference, onset.correlation);
            onset.voicing = voicingOf(faintVowels.take(onset));
        } else {
            onset.size = 0;
            return;
        }
        onset.correlation.findPeaks();
        onset.clarity = onset.correlation.agreement(onset.correlation.lags);
        steadyPhases.correlate(usable, reference, steady);
        onset.abruptness = steepest / onset.size;
        onset.depth = pitchRise / vowelRise;
        onset.lowRise = pitchRise;
    }

    private static float voicingOf(float comb) {
        return Math.max(0, Math.min(1, (comb - UNVOICED) / (VOICED - UNVOICED)));
    }

    private void addToBands() {
        int bin = 0;
        for (int band = 0; band < Onset.BANDS; band++) {
            for (int end = Math.min(weights.length, frames.bin(BAND_ENDS_HZ[band])); bin < end; bin++) {
                onset.bands[band] += weights[bin];
            }
        }
    }

    private void weighRisen() {
        float step = Math.max(RECENT_STEP, 1f / ++count);
        int first = frames.bin(LOWEST_HZ);
        int pitches = frames.bin(PITCH_HZ);
        int vowels = frames.bin(VOWELS_HZ);
        float fullWeight = frames.bin(FULL_WEIGHT_HZ);
        for (int bin = 0; bin < weights.length; bin++) {
            float power = frames.power[bin];
            float before = count < FRAMES_PER_HOP ? power : Math.max(recent[bin], RISE * floor[bin]);
            weights[bin] = bin < first ? 0 : Math.max(0, 1 - RISE * before / power) * Math.min(1, bin / fullWeight);
            float rise = bin > 1 && bin < vowels ? Math.max(0, power - RISE * before) : 0;
            vowelRise += rise;
            pitchRise += bin < pitches ? rise : 0;
            onset.size += weights[bin];
            onset.lowSize += bin < vowels ? weights[bin] : 0;
            recent[bin] += step * (power - recent[bin]);
            floor[bin] = count < 2 * FRAMES_PER_HOP
                    ? recent[bin]
                    : floor[bin] * (recent[bin] > floor[bin] ? FLOOR_UP : FLOOR_DOWN);
        }
    }
}
