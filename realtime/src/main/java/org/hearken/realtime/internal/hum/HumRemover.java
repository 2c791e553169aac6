package org.hearken.realtime.internal.hum;

import java.util.Arrays;

/**
 * Subtracts mains hum and its buzz from every channel. All share the mains' phase, and each has its own harmonics.
 * Until hum has been found, and has proved steadier than any voice, no sample changes.
 */
public final class HumRemover {
    private static final double HIGHEST_HZ = 8000;
    private static final double FURTHEST_DRIFT_HZ = 1;

    /** The finders hear only low harmonics, and so get means of several samples, at no less than this rate. */
    private static final int SEARCH_RATE_HZ = 16_000;

    /** Hops are about 40 ms. */
    private static final int TRIAL_HOPS = 12;

    /** What may be a low note must outlast a breath, unless it was there from the start. */
    private static final int LONG_TRIAL_HOPS = 360;

    private static final double START_SECONDS = 3;
    private static final int PATIENCE_HOPS = 50;

    /** Hum below -100 dBFS is gone. */
    private static final float LEAST_POWER = 1e-10f;

    /** A voice near a harmonic can pull the clock off the hum. Subtracting then does harm, and the search starts again. */
    private static final float HARMFUL = -0.05f;

    private static final float BENEFIT_STEP = 0.1f;

    private enum State {
        SEARCHING,
        ON_TRIAL,
        REMOVING,
        FADING
    }

    private final int sampleRateHz;
    private final int stride;
    private final HumFinder[] finders;
    private final CableHum[] cables;
    private final MainsClock clock;
    private final PhaseEvidence evidence = new PhaseEvidence();
    private final VibratoDetector vibrato = new VibratoDetector();
    private final float[] mixed = new float[128];
    private final float[] copy = new float[mixed.length];
    private State state = State.SEARCHING;
    private HumFinder finder;
    private float strideSum;
    private int strideFrames;
    private long searchedFrames;
    private double foundHz;
    private int trialHops;
    private boolean windowFilled;
    private int steadyHops;
    private int emptyHops;
    private float benefit;
    private volatile double frequencyHz = Double.NaN;

    public HumRemover(int sampleRateHz, int channels) {
        this.sampleRateHz = sampleRateHz;
        stride = Math.max(1, sampleRateHz / SEARCH_RATE_HZ);
        double searchRateHz = (double) sampleRateHz / stride;
        finders = new HumFinder[] {new HumFinder(searchRateHz, 50), new HumFinder(searchRateHz, 60)};
        finder = finders[0];
        cables = new CableHum[channels];
        Arrays.setAll(cables, channel -> new CableHum());
        clock = new MainsClock(sampleRateHz);
    }

    /** Works in place on [channel][frame], for the frames from {@code from} up to {@code to}. */
    public void remove(float[][] sound, int from, int to) {
        for (int start = from; start < to; start += mixed.length) {
            removeRun(sound, start, Math.min(mixed.length, to - start));
        }
    }

    private void mix(float[][] sound, int start, int frames) {
        Arrays.fill(mixed, 0, frames, 0);
        for (int channel = 0; channel < cables.length; channel++) {
            // Unequal shares, or two cables of opposite polarity would hide their hum.
            float share = channel % 2 == 0 ? 1 : 0.6f;
            System.arraycopy(sound[channel], start, copy, 0, frames);
            for (int i = 0; i < frames; i++) {
                mixed[i] += share * copy[i];
            }
        }
    }

    private void removeRun(float[][] sound, int start, int frames) {
        mix(sound, start, frames);
        for (int n = start; n < start + frames; n++) {
            float mix = mixed[n - start];
            boolean searching = state == State.SEARCHING;
            strideSum += mix;
            if (++strideFrames == stride) {
                search(strideSum / stride);
                strideSum = 0;
                strideFrames = 0;
            }
            if (searching) {
                continue;
            }
            vibrato.add(clock.phase, mix);
            for (int channel = 0; channel < cables.length; channel++) {
                sound[channel][n] = cables[channel].clean(clock.phase, sound[channel][n]);
            }
            if (clock.tick()) {
                endHop();
            }
        }
    }

    private void search(float mean) {
        if (state == State.SEARCHING) {
            searchedFrames += stride;
            for (HumFinder candidate : finders) {
                if (candidate.add(mean) && state == State.SEARCHING) {
                    finder = candidate;
                    startTrial();
                }
            }
        } else if (state == State.ON_TRIAL && finder.add(mean) && !finder.isEvenOnly()) {
            trialHops = TRIAL_HOPS;
        }
    }

    private void startTrial() {
        foundHz = finder.frequencyHz();
        boolean fromTheStart = searchedFrames < START_SECONDS * sampleRateHz;
        trialHops = finder.isEvenOnly() && !fromTheStart ? LONG_TRIAL_HOPS : TRIAL_HOPS;
        clock.start(foundHz);
        int harmonics = (int) (Math.min(HIGHEST_HZ, 0.49 * sampleRateHz) / foundHz);
        for (CableHum cable : cables) {
            cable.start(Math.min(CableHum.MOST_HARMONICS, harmonics));
        }
        windowFilled = false;
        steadyHops = 0;
        emptyHops = 0;
        benefit = 0;
        vibrato.forget();
        state = State.ON_TRIAL;
    }

    private void endHop() {
        for (CableHum cable : cables) {
            cable.endHop(clock.step);
        }
        vibrato.endHop(clock.step);
        if (state == State.FADING) {
            state = State.SEARCHING;
            for (HumFinder each : finders) {
                each.forget();
            }
            return;
        }
        if (windowFilled) {
            decide(learn());
        }
        windowFilled = true;
        for (CableHum cable : cables) {
            cable.publish(state == State.REMOVING);
        }
        frequencyHz = state == State.REMOVING ? clock.frequencyHz() : Double.NaN;
    }

    /** Returns the power of the hum. */
    private float learn() {
        evidence.clear();
        double predicted = clock.predictLead();
        for (CableHum cable : cables) {
            cable.compare(predicted, evidence);
        }
        double lead = clock.correct(evidence.weightedError, evidence.precision);
        float power = 0;
        float lowered = 0;
        for (CableHum cable : cables) {
            power += cable.learn(lead, vibrato.suspectsVoice());
            lowered += cable.benefit();
        }
        benefit += BENEFIT_STEP * (lowered / (power + LEAST_POWER) - benefit);
        return power;
    }

    private void decide(float power) {
        emptyHops = power > LEAST_POWER ? 0 : emptyHops + 1;
        boolean lost = emptyHops > PATIENCE_HOPS
                || benefit < HARMFUL
                || !(Math.abs(clock.frequencyHz() - foundHz) < FURTHEST_DRIFT_HZ);
        steadyHops = emptyHops > 0 ? 0 : Math.min(steadyHops + 1, LONG_TRIAL_HOPS);
        if (lost || (state == State.ON_TRIAL && steadyHops >= TRIAL_HOPS && vibrato.hearsVoice())) {
            state = State.FADING;
        } else if (steadyHops >= trialHops) {
            state = State.REMOVING;
        }
    }

    /** Any thread: the mains frequency while hum is being removed, and otherwise NaN. */
    public double frequencyHz() {
        return frequencyHz;
    }
}
