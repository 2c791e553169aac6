package org.hearken.realtime.internal.hearing;

/**
 * Turns the gain down when the input keeps repeating itself, as in a feedback loop. A loop grows until the limiter and
 * the compressor have brought its gain to one, so what they take away is what must be cut. If the input then goes on
 * unchanged, it comes from outside, like a held note, and the gain is given back at once; otherwise slowly.
 */
final class HowlGuard {
    private static final double SUSPICIOUS_REPETITION = 0.45;

    /** Speech makes a compressor shake a loop's gain, which blurs the repetition. */
    private static final double SUSPICIOUS_REPETITION_COMPRESSED = 0.3;

    private static final double SUSPECT_AFTER_SECONDS = 0.15;
    private static final double FAINTEST_POWER = 1e-9;
    private static final double MARGIN_DB = 8;
    private static final double DEEPEST_CUT_DB = 80;
    private static final double PEAK_FALL_DB_PER_SECOND = 60;
    private static final double RECOVERY_DB_PER_SECOND = 3;
    private static final double FIRST_HOLD_SECONDS = 4;
    private static final double LONGEST_HOLD_SECONDS = 64;

    /** Within this time after a cut, the same sound again shows that the cut made no difference. */
    private static final double TRIAL_SECONDS = 0.6;

    /** Any thread: whether the gain is turned down because of feedback. */
    volatile boolean foundFeedback;

    private final RepetitionMeter input;
    private final float ceiling;
    private final double hopSeconds;
    private final float peakFall;
    private double cutDb;
    private double gain = 1;
    private double gainChange;
    private float inputPeak;
    private float outputPeak;
    private double suspiciousSeconds;
    private double holdSeconds;
    private double nextHoldSeconds = FIRST_HOLD_SECONDS;

    /** The time left to judge the last cut, and the cut and the input's power before it. */
    private double trialSeconds;

    private double cutBeforeDb;
    private double powerBefore;

    /** The power of a sound from outside for as long as that repeats itself, and otherwise 0. */
    private double outsidePower;

    HowlGuard(float ceiling, int rateHz) {
        this.ceiling = ceiling;
        input = new RepetitionMeter(rateHz);
        hopSeconds = (double) input.hop / rateHz;
        peakFall = (float) Math.pow(10, -PEAK_FALL_DB_PER_SECOND * hopSeconds / 20);
    }

    /**
     * Takes a frame as it came in, and scales in place what has been made of it.
     *
     * @param compressionDb by how much more a softer sound would have been amplified
     */
    void next(float left, float right, float[] amplified, double compressionDb) {
        // Measured with the prescribed gains, under which a howl stands out as it does to the ear.
        boolean measured = input.add(amplified[0], amplified[1]);
        gain += gainChange;
        amplified[0] *= (float) gain;
        amplified[1] *= (float) gain;
        inputPeak = Math.max(inputPeak, Math.max(Math.abs(left), Math.abs(right)));
        outputPeak = Math.max(outputPeak, Math.max(Math.abs(amplified[0]), Math.abs(amplified[1])));
        if (measured) {
            judge(compressionDb);
            inputPeak = inputPeak * peakFall + 1e-9f;
            outputPeak = outputPeak * peakFall + 1e-9f;
            gainChange = (Math.pow(10, -cutDb / 20) - gain) / input.hop;
        }
    }

    private void judge(double compressionDb) {
        double suspicious = compressionDb > MARGIN_DB / 2 ? SUSPICIOUS_REPETITION_COMPRESSED : SUSPICIOUS_REPETITION;
        boolean repeats = input.repetition > suspicious && input.power > FAINTEST_POWER;
        suspiciousSeconds = repeats ? suspiciousSeconds + hopSeconds : 0;
        outsidePower = repeats ? outsidePower : 0;
        holdSeconds -= hopSeconds;
        boolean onTrial = trialSeconds > 0;
        trialSeconds -= hopSeconds;
        if (suspiciousSeconds >= SUSPECT_AFTER_SECONDS && input.power > 4 * outsidePower) {
            // At either limit a loop sounds the same whatever its gain.
            boolean limited = outputPeak > ceiling || inputPeak > 0.95f;
            if (onTrial && !limited && Math.abs(Math.log10(input.power / powerBefore)) < 0.3) {
                outsidePower = input.power;
                cutDb = cutBeforeDb;
                trialSeconds = 0;
            } else {
                cut(compressionDb + Math.max(0, 20 * Math.log10(outputPeak / ceiling)));
            }
        } else if (onTrial && trialSeconds <= 0) {
            foundFeedback = true;
            holdSeconds = nextHoldSeconds;
            nextHoldSeconds = Math.min(LONGEST_HOLD_SECONDS, 2 * nextHoldSeconds);
        } else if (!onTrial && holdSeconds <= 0) {
            cutDb = Math.max(0, cutDb - RECOVERY_DB_PER_SECOND * hopSeconds);
            foundFeedback = foundFeedback && cutDb > 0;
            nextHoldSeconds = holdSeconds < -LONGEST_HOLD_SECONDS ? FIRST_HOLD_SECONDS : nextHoldSeconds;
        }
    }

    private void cut(double excessDb) {
        cutBeforeDb = cutDb;
        powerBefore = input.power;
        trialSeconds = TRIAL_SECONDS;
        cutDb = Math.min(DEEPEST_CUT_DB, cutDb + excessDb + MARGIN_DB);
        outputPeak = 0;
        input.forget();
    }
}
