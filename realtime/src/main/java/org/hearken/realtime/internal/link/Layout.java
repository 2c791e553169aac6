package org.hearken.realtime.internal.link;

/**
 * Every size in the engine, in samples, derived from the settings.
 *
 * @param quantum the step in which the audio thread schedules its work, whatever the caller's block size
 * @param frame the length of the learner's frames, and of the grid on which filters are designed
 * @param hop the step between the learner's frames
 * @param beamTaps the length of the multichannel Wiener filter
 * @param taps the length of the filter that the audio thread runs, which is more where it predicts reverberation too
 * @param beamLookAhead the multichannel filter's share of the latency
 * @param postLookAhead the post-filter's share of the latency
 * @param postFrame the length of the post-filter's analysis
 */
public record Layout(
        int sampleRateHz,
        int microphones,
        int outputs,
        int quantum,
        int frame,
        int hop,
        int beamTaps,
        int taps,
        int beamLookAhead,
        int postLookAhead,
        int postFrame) {
    private static final double FRAME_SECONDS = 0.192;
    private static final double QUANTUM_SECONDS = 0.0024;
    private static final double POST_FRAME_SECONDS = 0.016;
    private static final double TAIL_SECONDS = 0.33;

    /** Beyond half a frame, a filter's design holds only what has wrapped round from negative lags. */
    private static final double BEAM_SHARE = 0.5;

    private static final double POST_LATENCY_SHARE = 0.7;

    /** Longer taps smear the gains of a syllable over its neighbours, and gain less. */
    private static final double MOST_POST_SECONDS = 0.004;

    /** A block's work for four microphones at 48 kHz. */
    private static final double LEARNING_SECONDS = 0.05;

    /** Derives the sizes. Dereverberation needs a longer filter. */
    public static Layout of(int sampleRateHz, int microphones, int outputs, double latencyMs, boolean dereverb) {
        int quantum = 1 << Math.round(Math.log(QUANTUM_SECONDS * sampleRateHz) / Math.log(2));
        int frame = fastSize(FRAME_SECONDS * sampleRateHz);
        int latency = (int) (latencyMs * sampleRateHz / 1000);
        int postLookAhead = (int) Math.min(latency * POST_LATENCY_SHARE, MOST_POST_SECONDS * sampleRateHz);
        int beamTaps = (int) (frame * BEAM_SHARE) / quantum * quantum;
        return new Layout(
                sampleRateHz,
                microphones,
                outputs,
                quantum,
                frame,
                frame / 3 / quantum * quantum,
                beamTaps,
                dereverb ? (int) (TAIL_SECONDS * sampleRateHz) / quantum * quantum : beamTaps,
                latency - postLookAhead,
                postLookAhead,
                fastSize(POST_FRAME_SECONDS * sampleRateHz));
    }

    /** The nearest size that transforms quickly: a power of two times a small odd number. */
    public static int fastSize(double wanted) {
        int best = 0;
        for (int odd : new int[] {1, 3, 5, 9}) {
            int size = odd << Math.round(Math.log(wanted / odd) / Math.log(2));
            if (Math.abs(size - wanted) + 0.08 * wanted < Math.abs(best - wanted)) {
                best = size;
            }
        }
        return best;
    }

    public boolean dereverberates() {
        return taps > beamTaps;
    }

    /** All the delay that the engine adds. */
    public int latency() {
        return beamLookAhead + postLookAhead;
    }

    /**
     * The samples between the end of a block and the moment its filter takes effect. It is the time that the learner
     * needs on a fast core, so that a file sounds as it would have sounded live.
     */
    public int learningDelay() {
        double size = Math.max(0.5, Math.pow(microphones / 4.0, 1.6)) * (0.6 + 0.4 * sampleRateHz / 48000);
        return samples(size * LEARNING_SECONDS) / quantum * quantum;
    }

    /** The bins of the post-filter. */
    public int postBins() {
        return postFrame / 2 + 1;
    }

    /** The whole number of samples nearest to a duration. */
    public int samples(double seconds) {
        return (int) Math.round(seconds * sampleRateHz);
    }

    /** The step of a one-pole smoother with this time constant that runs once a quantum. */
    public float quantumStep(double seconds) {
        return (float) -Math.expm1(-quantum / (seconds * sampleRateHz));
    }
}
