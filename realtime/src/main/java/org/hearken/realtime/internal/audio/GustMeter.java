package org.hearken.realtime.internal.audio;

import java.util.Arrays;
import org.hearken.realtime.internal.link.Layout;
import org.hearken.realtime.internal.rows.Splitter;

/**
 * Measures the wind at this moment: the rumble that differs between each reference and the next microphone. A voice has
 * next to none, and a room's is the same at both. The beamformer's parts alone cannot tell a gust from a loud vowel.
 */
final class GustMeter {
    private static final double RUMBLE_HZ = 65;
    private static final int STAGES = 3;
    private static final double SECONDS = 0.02;

    private final int quantum;
    private final float step;

    /** Turns a quantum's sum of squares into the power of white noise that has as much rumble at each microphone. */
    private final double scale;

    /** [output][stage]. */
    private final Splitter[][] lowPasses;

    private double power;

    GustMeter(Layout layout) {
        quantum = layout.quantum();
        step = layout.quantumStep(SECONDS);
        scale = layout.sampleRateHz() / (4 * RUMBLE_HZ * quantum);
        lowPasses = new Splitter[layout.outputs()][STAGES];
        for (Splitter[] stages : lowPasses) {
            Arrays.setAll(stages, stage -> new Splitter(RUMBLE_HZ, layout.sampleRateHz()));
        }
    }

    /**
     * Takes a whole quantum, which starts at an index of [microphone][frame].
     *
     * @return the wind's power per sample in the lowest bins, summed over the outputs
     */
    float hear(float[][] microphones, int origin, int[] references) {
        double sum = 0;
        for (int output = 0; output < references.length; output++) {
            float[] own = microphones[references[output]];
            float[] next = microphones[(references[output] + 1) % microphones.length];
            for (int n = origin; n < origin + quantum; n++) {
                double sample = own[n] - next[n];
                for (Splitter stage : lowPasses[output]) {
                    stage.split(sample);
                    sample = stage.low;
                }
                sum += sample * sample;
            }
        }
        power += step * (scale * sum - power);
        return (float) power;
    }
}
