package org.hearken.realtime.internal.audio;

import java.util.concurrent.atomic.AtomicLong;
import org.hearken.realtime.internal.link.Layout;

/**
 * Makes input safe to filter. Samples that are no sound are replaced and counted. An offset is taken out only where
 * there plainly is one, since a high-pass that is always on would turn the phase of every voice.
 */
final class InputGuard {
    /** Float files may exceed full scale, but not by 60 dB. */
    private static final float LARGEST_SAMPLE = 1000;

    /** Anything smaller becomes zero, so that no product is denormal. */
    private static final float SMALLEST_SAMPLE = 1e-12f;

    private static final double AVERAGING_SECONDS = 0.7;
    private static final double SETTLING_SECONDS = 0.05;

    /** The share of a channel's power from which its mean counts as an offset. */
    private static final double OFFSET_SHARE = 0.04;

    volatile boolean removedOffset;

    private final AtomicLong repaired = new AtomicLong();
    private final Channel[] channels;
    private final int quantum;
    private final double averagingStep;
    private final float settlingStep;
    private long quanta;

    InputGuard(Layout layout, int inputs) {
        quantum = layout.quantum();
        averagingStep = layout.quantumStep(AVERAGING_SECONDS);
        settlingStep = layout.quantumStep(SETTLING_SECONDS);
        channels = new Channel[inputs];
        for (int channel = 0; channel < channels.length; channel++) {
            channels[channel] = new Channel();
        }
    }

    /** Copies {@code count} samples of one channel. */
    void copy(int channel, float[] input, int from, float[] output, int to, int count) {
        Channel state = channels[channel];
        double sum = state.sum;
        double squares = state.squares;
        float offset = state.offset;
        float slope = state.slope;
        int bad = 0;
        for (int i = 0; i < count; i++) {
            float sample = input[from + i];
            if (!(Math.abs(sample) <= LARGEST_SAMPLE)) {
                sample = offset;
                bad++;
            }
            sum += sample;
            squares += (double) sample * sample;
            offset += slope;
            sample -= offset;
            output[to + i] = Math.abs(sample) < SMALLEST_SAMPLE ? 0 : sample;
        }
        state.sum = sum;
        state.squares = squares;
        state.offset = offset;
        if (bad > 0) {
            repaired.addAndGet(bad);
        }
    }

    /** Ends a quantum. */
    void advance() {
        quanta++;
        double step = Math.max(averagingStep, 1.0 / quanta);
        for (Channel state : channels) {
            state.mean += step * (state.sum / quantum - state.mean) + 1e-30;
            state.power += step * (state.squares / quantum - state.power) + 1e-30;
            if (state.squares == 0) {
                state.mean *= 1 - settlingStep;
            }
            state.sum = 0;
            state.squares = 0;
            double share = state.mean * state.mean / state.power;
            // An offset that is being removed stays so while speech outweighs it.
            state.removing = quanta * settlingStep > 3 && share > (state.removing ? 1e-3 : 1) * OFFSET_SHARE;
            if (state.removing && !removedOffset) {
                removedOffset = true;
            }
            float distance = (state.removing ? (float) state.mean : 0) - state.offset;
            if (!state.removing && Math.abs(distance) < SMALLEST_SAMPLE) {
                state.offset = 0;
                distance = 0;
            }
            state.slope = distance * settlingStep / quantum;
        }
    }

    long repaired() {
        return repaired.get();
    }

    private static final class Channel {
        double sum;
        double squares;
        double mean;
        double power;
        boolean removing;
        float offset;
        float slope;
    }
}
