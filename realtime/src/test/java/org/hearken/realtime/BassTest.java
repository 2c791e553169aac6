package org.hearken.realtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.hearken.media.room.Scene;
import org.hearken.media.room.Sound;
import org.hearken.media.room.Sounds;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What lies below a voice's pitch. */
class BassTest {
    /** A rumble near 85 Hz that swells and fades, and so has no onsets to be placed by. */
    private static final Sound TRAFFIC = (sampleRateHz, frames, seed) -> {
        Random random = new Random(seed);
        float[] samples = new float[frames];
        for (int tone = 0; tone < 20; tone++) {
            double step = 2 * Math.PI * random.nextDouble(65, 105) / sampleRateHz;
            double phase = random.nextDouble(2 * Math.PI);
            for (int i = 0; i < frames; i++) {
                samples[i] += (float) Math.sin(phase + step * i);
            }
        }
        for (int i = 0; i < frames; i++) {
            samples[i] *= (float) Math.exp(1.5 * Math.sin(9.0 * i / sampleRateHz));
        }
        return samples;
    };

    private static Scene inTraffic(Seating seating, Sound second) {
        return seating.scene(9)
                .talker(Sounds.WOMAN.during(0, 5), seating.seat(0))
                .talker(second.during(5, 9), seating.seat(2))
                .noise(TRAFFIC, seating.corner(), 6)
                .diffuseNoise(20)
                .build();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aRumbleThatComesAndGoesIsNoPartOfAConversation(int seed) {
        Scene scene = inTraffic(new Seating(seed), Sounds.WOMAN);
        float[] output = Runs.enhance(scene);

        assertThat(Runs.levelDb(scene.noises().get(0), output, 4, 8.9)).isLessThan(-8);
        assertThat(Runs.lostShare(scene.talker()[0], output, 1, 8.9)).isZero();
    }

    /** The clatter stands for the drums, by which music is placed. It hides her upper tones, which costs words. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void theBassGoesBesideAPlaceThatIsRemoved(int seed) {
        Seating seating = new Seating(seed);
        Scene scene = seating.scene(9)
                .talker(Sounds.WOMAN, seating.seat(0))
                .noise(TRAFFIC, seating.corner(), 6)
                .noise(Sounds.CLATTER, seating.corner(), 6)
                .diffuseNoise(20)
                .build();
        float[] output = Runs.enhance(scene);

        assertThat(Runs.levelDb(scene.noises().get(0), output, 4, 8.9)).isLessThan(-8);
        assertThat(Runs.lostShare(scene.talker()[0], output, 1, 8.9)).isLessThan(0.15);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aDeepVoiceThatAnswersAHighOneLosesNoWordToIt(int seed) {
        Scene scene = inTraffic(new Seating(seed), Sounds.MAN);

        assertThat(Runs.lostShare(scene.talker()[0], Runs.enhance(scene), 5, 8.9))
                .isZero();
    }
}
