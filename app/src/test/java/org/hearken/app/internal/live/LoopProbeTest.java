package org.hearken.app.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoopProbeTest {
    private static final int BLOCK = 64;

    /** Round a loop that delays, scales, and adds noise. */
    private static List<Integer> measure(int rateHz, int delay, float gain, float noise) {
        LoopProbe probe = new LoopProbe(rateHz, 1, (in, out, frames) -> System.arraycopy(in[0], 0, out[0], 0, frames));
        float[] line = new float[5 * rateHz];
        float[][] input = new float[1][BLOCK];
        float[][] output = new float[1][BLOCK];
        Random random = new Random(3);
        for (int at = 0; !probe.isDone(); at += BLOCK) {
            for (int i = 0; i < BLOCK; i++) {
                input[0][i] = gain * line[at + i] + noise * (float) random.nextGaussian();
            }
            probe.process(input, output, BLOCK);
            System.arraycopy(output[0], 0, line, at + delay, BLOCK);
        }
        return probe.roundTripFrames();
    }

    @ParameterizedTest
    @CsvSource({"48000, 321, 1, 0", "48000, 43000, -0.01, 0.001", "16000, 5000, 0.5, 0.01", "8000, 64, 1, 0.01"})
    void findsTheDelayEvenIfLongFaintOrInverted(int rateHz, int delay, float gain, float noise) {
        assertThat(measure(rateHz, delay, gain, noise)).containsExactly(delay, delay, delay, delay);
    }

    @Test
    void findsNothingInNoiseOrSilence() {
        assertThat(measure(16000, 100, 0, 0.1f)).isEmpty();
        assertThat(measure(16000, 100, 0, 0)).isEmpty();
    }
}
