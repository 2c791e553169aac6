package org.hearken.realtime.internal.audio;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.hearken.realtime.internal.link.Layout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** White noise of unit power stands for the wind, and is then of unit power in every bin. */
class GustMeterTest {
    private static final int RATE = 16_000;
    private static final int FRAMES = 1 << 17;

    private static float[] signal(IntToDoubleFunction sample) {
        float[] samples = new float[FRAMES];
        for (int n = 0; n < FRAMES; n++) {
            samples[n] = (float) sample.applyAsDouble(n);
        }
        return samples;
    }

    private static float[] white(long seed) {
        Random random = new Random(seed);
        return signal(n -> random.nextGaussian());
    }

    /** A steady vowel, each of whose overtones has unit amplitude. */
    private static float[] vowel(double pitchHz, int delay) {
        double turn = 2 * Math.PI * pitchHz / RATE;
        return signal(n -> Math.sin(turn * (n - delay)) + Math.sin(2 * turn * (n - delay)));
    }

    /** The mean reading over all but the first frames. */
    private static double reading(int rate, float[]... microphones) {
        Layout layout = Layout.of(rate, microphones.length, 1, 4, false);
        GustMeter meter = new GustMeter(layout);
        int[] references = {microphones.length - 1};
        double sum = 0;
        for (int at = 0; at < FRAMES; at += layout.quantum()) {
            float power = meter.hear(microphones, at, references);
            sum += at < FRAMES / 2 ? 0 : power;
        }
        return sum * layout.quantum() / (FRAMES / 2.0);
    }

    /** The filter's corner takes a quarter of the rumble. */
    @ParameterizedTest
    @ValueSource(ints = {8000, 16_000, 44_100, 48_000})
    void readsThePowerOfWhatIsUnrelatedBetweenTheMicrophones(int rate) {
        assertThat(reading(rate, white(1), white(2))).isBetween(0.5, 1.0);
    }

    @Test
    void readsNothingOfASoundThatIsALittleLaterAtOne() {
        float[] sound = white(1);
        float[] later = new float[FRAMES];
        System.arraycopy(sound, 0, later, 3, FRAMES - 3);

        assertThat(reading(RATE, sound, later)).isLessThan(0.01);
        assertThat(reading(RATE, sound)).isLessThan(1e-20);
    }

    /** Each overtone has a power of about 40 in the post-filter's bins. */
    @ParameterizedTest
    @ValueSource(doubles = {120, 170, 220})
    void readsLittleOfAVoiceThatIsUnlikeItselfAtTheTwo(double pitchHz) {
        assertThat(reading(RATE, vowel(pitchHz, 0), vowel(pitchHz, 40))).isLessThan(0.1);
    }
}
