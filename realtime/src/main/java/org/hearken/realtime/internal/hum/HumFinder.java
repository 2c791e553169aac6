package org.hearken.realtime.internal.hum;

import java.util.Arrays;

/**
 * Looks for hum around one mains frequency. For each frequency nearby and each low harmonic it averages the phase
 * alone, so that a loud word counts no more than a pause. A harmonic whose phase holds still is a line.
 */
final class HumFinder {
    private static final int HARMONICS = 16;
    private static final double STEP_HZ = 0.02;
    private static final int STEPS_EACH_WAY = 25;
    private static final int CANDIDATES = 2 * STEPS_EACH_WAY + 1;
    private static final float KEEP = 0.97f;

    /** The squared sum of phases, over what chance gives on average, from which a harmonic is a line. */
    private static final float LINE = 11;

    /** The same for a line that has no others to bear it out. */
    private static final float LONE_LINE = 20;

    /** A harmonic this far below all of them together may be mere leakage, and counts less. */
    private static final float FAINT_SHARE = 1e-5f;

    /** Nor does hum below -100 dBFS count. */
    private static final float FAINT_POWER = 1e-10f;

    private final double nominalHz;
    private final double step;
    private final CycleAnalyzer analyzer = new CycleAnalyzer(128, 1);
    private final float[][] turnRe = new float[HARMONICS + 1][CANDIDATES];
    private final float[][] turnIm = new float[HARMONICS + 1][CANDIDATES];
    private final float[][] sumRe = new float[HARMONICS + 1][CANDIDATES];
    private final float[][] sumIm = new float[HARMONICS + 1][CANDIDATES];
    private final float[] scores = new float[CANDIDATES];
    private double phase;
    private float chance;
    private int best;

    HumFinder(double sampleRateHz, double nominalHz) {
        this.nominalHz = nominalHz;
        step = nominalHz / sampleRateHz;
        for (int harmonic = 1; harmonic <= HARMONICS; harmonic++) {
            for (int candidate = 0; candidate < CANDIDATES; candidate++) {
                double cycles = (candidate - STEPS_EACH_WAY) * STEP_HZ * CycleAnalyzer.CYCLES_PER_HOP / nominalHz;
                turnRe[harmonic][candidate] = (float) (KEEP * Math.cos(2 * Math.PI * harmonic * cycles));
                turnIm[harmonic][candidate] = (float) (KEEP * Math.sin(2 * Math.PI * harmonic * cycles));
            }
        }
    }

    /** Takes a sample, and returns whether hum has been found with it. */
    boolean add(float sample) {
        analyzer.add(phase, sample);
        phase += step;
        if (phase < CycleAnalyzer.CYCLES_PER_HOP) {
            return false;
        }
        phase -= CycleAnalyzer.CYCLES_PER_HOP;
        analyzer.endHop(step);
        accumulate();
        return isHum();
    }

    private void accumulate() {
        float floor = FAINT_POWER;
        for (int harmonic = 1; harmonic <= HARMONICS; harmonic++) {
            floor += FAINT_SHARE * analyzer.power(harmonic);
        }
        chance = KEEP * KEEP * chance + 1;
        Arrays.fill(scores, 0);
        for (int harmonic = 1; harmonic <= HARMONICS; harmonic++) {
            float scale = (float) (1 / Math.sqrt(analyzer.power(harmonic) + floor));
            // The small constant keeps the sums from becoming denormal in silence.
            float newRe = scale * analyzer.re[harmonic] + 1e-9f;
            float newIm = scale * analyzer.im[harmonic] + 1e-9f;
            float[] re = sumRe[harmonic];
            float[] im = sumIm[harmonic];
            float[] cos = turnRe[harmonic];
            float[] sin = turnIm[harmonic];
            for (int candidate = 0; candidate < CANDIDATES; candidate++) {
                float turnedRe = re[candidate] * cos[candidate] - im[candidate] * sin[candidate] + newRe;
                float turnedIm = re[candidate] * sin[candidate] + im[candidate] * cos[candidate] + newIm;
                re[candidate] = turnedRe;
                im[candidate] = turnedIm;
                scores[candidate] += Math.max(0, turnedRe * turnedRe + turnedIm * turnedIm - 3 * chance);
            }
        }
        for (int candidate = 0; candidate < CANDIDATES; candidate++) {
            best = scores[candidate] > scores[best] ? candidate : best;
        }
    }

    /** A note on the third or a higher harmonic has lines too, but only at its own multiples. */
    private boolean isHum() {
        if (best == 0 || best == CANDIDATES - 1) {
            return false;
        }
        if (strength(1) > LONE_LINE || strength(2) > LONE_LINE) {
            return true;
        }
        for (int pitch = 3; pitch <= HARMONICS; pitch++) {
            if (linesBeside(pitch) < 2) {
                return false;
            }
        }
        return true;
    }

    /** The lines that are no multiple of a harmonic. */
    private int linesBeside(int pitch) {
        int lines = 0;
        for (int harmonic = 1; harmonic <= HARMONICS; harmonic++) {
            lines += harmonic % pitch != 0 && strength(harmonic) > LINE ? 1 : 0;
        }
        return lines;
    }

    private float strength(int harmonic) {
        float re = sumRe[harmonic][best];
        float im = sumIm[harmonic][best];
        return (re * re + im * im) / chance;
    }

    /** The frequency that was found. */
    double frequencyHz() {
        return nominalHz + (best - STEPS_EACH_WAY) * STEP_HZ;
    }

    /** Whether it has no odd harmonics, like a rectifier's buzz, but also like a low note an octave up. */
    boolean isEvenOnly() {
        return strength(1) < LINE && linesBeside(2) < 2;
    }

    /** Drops the evidence so far. */
    void forget() {
        for (int harmonic = 1; harmonic <= HARMONICS; harmonic++) {
            Arrays.fill(sumRe[harmonic], 0);
            Arrays.fill(sumIm[harmonic], 0);
        }
        chance = 0;
    }
}
