package org.hearken.realtime.internal.learn;

/** Decides how much each frame of the window says about the voice, and about the noise. */
final class FrameWeights {
    /** The time constants of forgetting within the window: in frames for noise, in spoken frames for the voice. */
    private static final double NOISE_FRAMES = 300;

    private static final double VOICE_FRAMES = 200;

    /** A newcomer's few frames count as if they were this share of all that was spoken. */
    private static final float WELCOME_WEIGHT = 1;

    /** The ratio of voice to noise from which a room counts as quiet. */
    private static final double QUIET_ROOM = 12;

    /** Noise that is more than this many times as strong as in the pauses is the talker's own reverberation. */
    private static final double CHANCE_RISE = 2;

    /** The share of the talker's activity that may still ring in the next frame. */
    private static final float RINGING = 0.3f;

    private final FrameWindow window;
    private final VoiceEvidence evidence;
    private final Series series = new Series();
    private final float[] silence = new float[FrameWindow.CAPACITY];

    FrameWeights(FrameWindow window, VoiceEvidence evidence) {
        this.window = window;
        this.evidence = evidence;
    }

    /** Writes the weights for the voice, given the slots that hold a newcomer. */
    void forVoice(boolean[] newcomer, float[] weights) {
        float spoken = 1e-3f;
        float weight = 1;
        int welcomed = 0;
        for (int rank = window.count() - 1; rank >= 0; rank--) {
            int slot = window.slot(rank);
            welcomed += newcomer[slot] ? 1 : 0;
            weights[slot] = weight;
            if (window.spoken[slot]) {
                spoken += weight;
                weight *= (float) Math.exp(-1 / VOICE_FRAMES);
            }
        }
        for (int slot = 0; slot < window.count(); slot++) {
            weights[slot] *= newcomer[slot] ? WELCOME_WEIGHT / welcomed : 0.8f / spoken;
        }
    }

    /**
     * Writes the weights for the noise, given the talker's activity and the slots with another voice to keep. Noise is the same whether the talker speaks or
     * not, but only in the pauses is it free of their reverberation. That matters in a quiet room; in a noisy one, more
     * frames matter more.
     */
    void forNoise(float[] activity, boolean[] otherVoice, float[] weights) {
        int count = window.count();
        findSilence(activity, otherVoice);
        double voiceOverNoise = Series.sum(evidence.ownEnergy, count)
                / (Series.sum(evidence.strayEnergy, count) + count * evidence.floor + 1e-20);
        double exponent =
                2 * voiceOverNoise / (voiceOverNoise + QUIET_ROOM) + 3 * Math.max(0, 1 - CHANCE_RISE / riseOfNoise());
        for (int rank = 0; rank < count; rank++) {
            int slot = window.slot(rank);
            weights[slot] =
                    (float) ((Math.exp(-window.age(rank) / NOISE_FRAMES) + 0.01) * Math.pow(silence[slot], exponent));
        }
        Series.scaleToSum(weights, count, 1);
    }

    /** Fills {@link #silence} with values that are near one in the pauses, and fall as the talker is heard. */
    private void findSilence(float[] activity, boolean[] otherVoice) {
        float unit = Series.sum(evidence.ownEnergy, window.count()) / window.count() + 1e-20f;
        float ringing = 0;
        for (int rank = 0; rank < window.count(); rank++) {
            int slot = window.slot(rank);
            float other = otherVoice[slot] ? evidence.strayEnergy[slot] / unit : 0;
            ringing = Math.max(RINGING * ringing, activity[slot] + other);
            silence[slot] = ringing;
        }
        float pause = series.quantile(silence, window.count(), 0.05f) + 0.003f;
        for (int slot = 0; slot < window.count(); slot++) {
            silence[slot] = pause / (pause + silence[slot]);
        }
    }

    /** The usual energy of what the model takes for noise, over its energy in the deepest pauses. */
    private double riseOfNoise() {
        double inPauses = 1e-20;
        double pauses = 0;
        for (int slot = 0; slot < window.count(); slot++) {
            double weight = Math.pow(silence[slot], 4);
            inPauses += weight * evidence.restEnergy[slot];
            pauses += weight;
        }
        return series.quantile(evidence.restEnergy, window.count(), 0.6) * pauses / inPauses;
    }
}
