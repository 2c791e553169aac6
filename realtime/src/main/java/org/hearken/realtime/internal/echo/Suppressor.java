package org.hearken.realtime.internal.echo;

import java.util.Arrays;
import org.hearken.core.numerics.fft.RealFft;

/**
 * Lowers what the filters leave while nobody in the room speaks. It listens in bands, but has one gain for all
 * frequencies and microphones: without delay anything finer would turn the voice's phase, and so colour it.
 */
final class Suppressor {
    private static final double[] EDGES_HZ = {
        0, 90, 280, 470, 660, 850, 1100, 1400, 1750, 2200, 2750, 3400, 4200, 5200, 6400, 7800
    };

    /** What a saturating loudspeaker leaves of the echo, and the room's last reverberation of its recent mean. */
    private static final float LEAK = 1e-3f;

    /** Saturation also spreads this share of the whole echo's leak into each band. */
    private static final float SPREAD = 0.01f;

    private static final double TAIL_SECONDS = 0.25;

    /** A band holds a talker where it exceeds this multiple of the expected residual. */
    private static final float MARGIN = 8;

    /**
     * The filters can be wrong by this share of a band's echo without knowing it, as when the far voice finds a new
     * pitch. A talker who is fainter than that counts only for a while after having been louder.
     */
    private static final float MISMATCH = 0.7f;

    private static final double PLAIN_HOLD_SECONDS = 0.5;

    /** What is left may be the filters' error alone, however sure they are, if it has less than this share of the echo. */
    private static final float DROWNED = 0.04f;

    private static final float TALKER_WEIGHT = 32;
    private static final float RESIDUAL_WEIGHT = 4;
    private static final float LEAST_GAIN = 0.02f;
    private static final double HOLD_SECONDS = 0.08;
    private static final double ECHO_SECONDS = 0.05;
    private static final double CLOSING_SECONDS = 0.01;
    private static final double SMOOTHING_SECONDS = 0.04;
    private static final double NOISE_RISE_DB_PER_SECOND = 3;
    private static final float TINY = 1e-20f;

    private final int quantum;
    private final int[] edges;
    private final float hold;
    private final float echoKeep;
    private final float closingStep;
    private final float smoothingStep;
    private final float noiseRise;
    private final RealFft fft;
    private final float[] window;
    private final float[] errors;
    private final float[] estimates;
    private final float[] samples;
    private final Spectrum error;
    private final Spectrum estimate;
    private final float[] echoes;
    private final float[] tails;
    private final float tailStep;
    private final float[] smoothed;
    private final float[] noises;
    private final float plainHold;
    private float plainTalker;
    private float wholeEcho;
    private float talker;
    private float startGain = 1;
    private float endGain = 1;
    private float residualShare;
    private boolean drowned;

    Suppressor(int sampleRateHz, int quantum, int block) {
        this.quantum = quantum;
        edges = Arrays.stream(EDGES_HZ)
                .filter(hertz -> hertz < sampleRateHz / 2.0)
                .mapToInt(hertz -> (int) Math.ceil(hertz * block / sampleRateHz))
                .toArray();
        double seconds = (double) quantum / sampleRateHz;
        hold = (float) Math.exp(-seconds / HOLD_SECONDS);
        plainHold = (float) Math.exp(-seconds / PLAIN_HOLD_SECONDS);
        echoKeep = (float) Math.exp(-seconds / ECHO_SECONDS);
        closingStep = (float) -Math.expm1(-seconds / CLOSING_SECONDS);
        smoothingStep = (float) -Math.expm1(-seconds / SMOOTHING_SECONDS);
        noiseRise = (float) Math.pow(10, NOISE_RISE_DB_PER_SECOND * seconds / 10);
        fft = new RealFft(block);
        window = Windows.late(block);
        errors = new float[block];
        estimates = new float[block];
        samples = new float[block];
        error = new Spectrum(fft.bins());
        estimate = new Spectrum(fft.bins());
        echoes = new float[edges.length - 1];
        tails = new float[echoes.length];
        tailStep = (float) -Math.expm1(-seconds / TAIL_SECONDS);
        smoothed = new float[echoes.length];
        noises = new float[echoes.length];
        Arrays.fill(noises, 1);
    }

    /** Takes some frames of this quantum: one microphone after cancelling, and the echo that was taken from it. */
    void listen(float[] cancelled, float[] echo, int from, int to) {
        System.arraycopy(cancelled, from, errors, errors.length - quantum + from, to - from);
        System.arraycopy(echo, from, estimates, errors.length - quantum + from, to - from);
    }

    /** Applies the gain to some frames of this quantum. */
    void apply(float[] sound, int from, int to) {
        for (int n = from; n < to; n++) {
            sound[n] *= startGain + (endGain - startGain) * (n + 1) / quantum;
        }
    }

    /** Ends a quantum, and chooses the gain for the next with the help of that microphone's filter. */
    void advance(EchoFilter filter) {
        analyse(errors, error);
        analyse(estimates, estimate);
        float excess = 0;
        float plainExcess = 0;
        float residuals = 0;
        float echoSum = 0;
        float powerSum = 0;
        float spread = SPREAD * wholeEcho;
        float noise = TINY;
        for (int band = 0; band < echoes.length; band++) {
            float power = TINY;
            float echo = TINY;
            float residual = 0;
            for (int bin = edges[band]; bin < edges[band + 1]; bin++) {
                power += error.power(bin);
                echo += estimate.power(bin);
                residual += 0.5f * (filter.residualPower(2 * bin) + filter.residualPower(Math.abs(2 * bin - 1)))
                        + filter.wrongShare(2 * bin) * estimate.power(bin);
            }
            echoes[band] = Math.max(echo, echoKeep * echoes[band]);
            tails[band] += tailStep * (echo - tails[band]);
            powerSum += power;
            echoSum += echoes[band];
            followNoise(band, power);
            residual += LEAK * (echoes[band] + spread + tails[band]);
            // The lowest band proves no talker. A far pop there is new to the filters, and their error reaches the
            // next.
            if (band > 0) {
                float spilled = band == 1 ? 1 : 0;
                float unexplained = power - MARGIN * (residual + spilled * residuals + noises[band]);
                excess += Math.max(0, unexplained);
                plainExcess += Math.max(0, unexplained - MISMATCH * (echoes[band] + spilled * echoes[0]));
            }
            residuals += residual;
            noise += noises[band];
        }
        wholeEcho = echoSum;
        drowned = powerSum < DROWNED * echoSum;
        plainTalker = Math.max(plainExcess, plainHold * plainTalker) + TINY;
        talker = Math.max(Math.min(excess, plainTalker), hold * talker) + TINY;
        float wanted = TALKER_WEIGHT * talker + noise;
        float target = wanted / (wanted + RESIDUAL_WEIGHT * residuals);
        residualShare = 1 - target;
        startGain = endGain;
        if (target > endGain) {
            endGain = target > 0.999f ? 1 : target;
        } else if (target <= 0.999f) {
            endGain += closingStep * (Math.max(LEAST_GAIN, target) - endGain);
        }
    }

    private void followNoise(int band, float power) {
        smoothed[band] = smoothed[band] == 0 ? power : smoothed[band] + smoothingStep * (power - smoothed[band]);
        noises[band] = Math.min(noiseRise * noises[band] + 1e-14f, smoothed[band]);
    }

    private void analyse(float[] history, Spectrum spectrum) {
        spectrum.transform(fft, window, history, samples);
        System.arraycopy(history, quantum, history, 0, history.length - quantum);
    }

    /** Whether the last quantum had too little beside the echo to prove a talker. */
    boolean isDrowned() {
        return drowned;
    }

    /** From 0 to 1: how much of the last quantum was probably residual echo. */
    float residualShare() {
        return residualShare;
    }
}
