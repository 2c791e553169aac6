package org.hearken.realtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hearken.media.room.Scene.CENTRE;
import static org.hearken.realtime.Runs.RATE;

import java.util.List;
import java.util.Random;
import org.hearken.media.room.Point;
import org.hearken.media.room.Scene;
import org.hearken.media.room.Sound;
import org.hearken.media.room.Sounds;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Keys that no direction tells from the talker. */
class KeysTest {
    private static final int SECONDS = 10;
    private static final Point MOUTH = CENTRE.toward(0, 0.5);
    private static final Point KEYBOARD = CENTRE.toward(0, 0.25);

    /** About six knocks a second, of uneven force. */
    private static final Sound KEYS = (sampleRateHz, frames, seed) -> {
        Random random = new Random(seed);
        float[] samples = new float[frames];
        double knock = 0;
        double dull = 0;
        int next = 0;
        for (int i = 0; i < frames; i++) {
            if (i == next) {
                knock = random.nextDouble(0.3, 1);
                next += (int) (sampleRateHz * random.nextDouble(0.08, 0.25));
            }
            knock *= Math.exp(-1 / (0.004 * sampleRateHz));
            dull -= Math.expm1(-2 * Math.PI * 2000 / sampleRateHz) * (knock * random.nextGaussian() - dull);
            samples[i] = (float) dull;
        }
        return samples;
    };

    private static Scene.Builder room(int sampleRateHz, int seed) {
        return Scene.builder(sampleRateHz, SECONDS)
                .seed(seed)
                .microphones(List.of(CENTRE))
                .diffuseNoise(35);
    }

    @ParameterizedTest
    @CsvSource({"8000, 1", "16000, 2", "16000, 3", "44100, 4", "48000, 5"})
    void areLoweredBeneathSpeechWithOneMicrophone(int sampleRateHz, int seed) {
        Scene scene = room(sampleRateHz, seed)
                .talker(seed % 2 == 0 ? Sounds.MAN : Sounds.WOMAN, MOUTH)
                .noise(KEYS, KEYBOARD, 5)
                .build();

        assertThat(scene.gainDb(Runs.enhance(scene), 3)).isGreaterThan(2);
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 7, 8})
    void areLoweredInAPauseAndCostNoWordAfterIt(int seed) {
        Scene scene = room(RATE, seed)
                .talker(Sounds.WOMAN.during(4, SECONDS), MOUTH)
                .noise(KEYS, KEYBOARD, 5)
                .build();
        float[] output = Runs.enhance(scene);

        assertThat(Runs.powerDb(output, 2, 4)).isLessThan(Runs.powerDb(scene.mixture()[0], 2, 4) - 10);
        assertThat(Runs.lostShare(scene.talker()[0], output, 4, SECONDS)).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {9, 10, 11})
    void oneLoudKeyBeforeATakeLeavesItClean(int seed) {
        Scene scene = room(RATE, seed)
                .talker(
                        List.of(Sounds.MAN, Sounds.WOMAN, Voices.WHISPER)
                                .get(seed % 3)
                                .during(2, SECONDS),
                        MOUTH)
                .build();
        float[] key = KEYS.render(RATE, RATE / 15, seed);
        for (int i = 0; i < key.length; i++) {
            scene.mixture()[0][RATE + i] += key[i];
        }

        assertThat(scene.siSdrDb(Runs.enhance(scene), 2, 5)).isGreaterThan(27);
    }
}
