package org.hearken.realtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hearken.realtime.Runs.BEHIND;
import static org.hearken.realtime.Runs.FRONT;
import static org.hearken.realtime.Runs.LEFT;
import static org.hearken.realtime.Runs.RATE;

import org.hearken.media.room.Scene;
import org.hearken.media.room.Sound;
import org.hearken.media.room.Sounds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Who is followed, how soon, and for how long. */
class TalkerTest {
    /** An alarm: rich in harmonics and as rhythmic as speech, but of one pitch. */
    private static final Sound BUZZER = (sampleRateHz, frames, seed) -> {
        float[] samples = new float[frames];
        for (int i = 0; i < frames; i++) {
            double seconds = (double) i / sampleRateHz;
            for (int harmonic = 1; seconds % 0.6 < 0.35 && harmonic <= 12; harmonic++) {
                samples[i] += (float) Math.sin(2 * Math.PI * 210 * harmonic * seconds) / harmonic;
            }
        }
        return samples;
    };

    private static Scene.Builder noisy(double seconds) {
        return Scene.builder(RATE, seconds).noise(Sounds.MACHINE, BEHIND, 3).diffuseNoise(25);
    }

    @Test
    void helpsWithinTwoSecondsOfALateStart() {
        Scene scene = noisy(10).talker(Sounds.MAN.during(6, 10), FRONT).build();
        float[] output = Runs.enhance(scene);

        assertThat(Runs.levelDb(scene.talker()[0], output, 6, 6.5)).isGreaterThan(-6);
        assertThat(scene.gainDb(output, 8, 9)).isGreaterThan(6);
    }

    @Test
    void remembersATalkerThroughAMinuteOfSilence() {
        Scene scene = noisy(70)
                .talker(Sounds.MAN.during(0, 8), FRONT)
                .talker(Sounds.MAN.during(68, 70), FRONT)
                .build();
        float[] output = Runs.enhance(scene);

        assertThat(Runs.powerDb(output, 60, 68)).isLessThan(Runs.powerDb(scene.mixture()[0], 60, 68) - 15);
        assertThat(Runs.levelDb(scene.talker()[0], output, 68, 68.4)).isGreaterThan(-1.5);
        assertThat(scene.gainDb(output, 68, 69)).isGreaterThan(8);
    }

    @Test
    void followsAMoveWithinTwoSeconds() {
        Scene scene = noisy(12)
                .talker(Sounds.MAN.during(0, 8), FRONT)
                .talker(Sounds.MAN.during(8, 12), LEFT)
                .build();
        float[] output = Runs.enhance(scene);

        assertThat(Runs.levelDb(scene.talker()[0], output, 10, 11)).isGreaterThan(-2);
        assertThat(scene.gainDb(output, 10, 12)).isGreaterThan(6);
    }

    @Test
    void followsTheNextTalkerAndWelcomesTheFirstBack() {
        Scene scene = noisy(16)
                .talker(Sounds.MAN.during(0, 7), FRONT)
                .talker(Sounds.WOMAN.during(7.3, 14), LEFT)
                .talker(Sounds.MAN.during(14.5, 16), FRONT)
                .build();
        float[] output = Runs.enhance(scene);

        assertThat(Runs.levelDb(scene.talker()[0], output, 9.3, 10.3)).isGreaterThan(-2);
        assertThat(scene.gainDb(output, 9.3, 14)).isGreaterThan(6);
        assertThat(Runs.levelDb(scene.talker()[0], output, 14.5, 14.9)).isGreaterThan(-3);
    }

    private static Scene withRival(double seconds) {
        return Scene.builder(RATE, seconds)
                .talker(Sounds.MAN.during(0, 10), FRONT)
                .talker(Sounds.MAN.during(16, 20), FRONT)
                .noise(Voices.OTHER_MAN, LEFT, 7)
                .noise(Sounds.MACHINE, BEHIND, 12)
                .build();
    }

    @Test
    void staysWithTheMainTalkerWhileARivalTalksThroughTheirPause() {
        Scene scene = withRival(18);
        float[] output = Runs.enhance(scene);

        assertThat(scene.gainDb(output, 6, 10)).isGreaterThan(6);
        assertThat(Runs.levelDb(scene.noises().get(0), output, 10, 16)).isLessThan(-15);
        assertThat(Runs.levelDb(scene.talker()[0], output, 16, 16.5)).isGreaterThan(-2);
    }

    @Test
    void keepsEveryVoiceOnRequestAndStillRemovesNoise() {
        Scene scene = withRival(10);
        float[] output = Runs.enhance(Runs.settings(scene).withTalkers(EnhancerSettings.Talkers.ALL), scene.mixture());

        assertThat(Runs.levelDb(scene.talker()[0], output, 5, 10)).isGreaterThan(-1.5);
        assertThat(Runs.levelDb(scene.noises().get(0), output, 5, 10)).isGreaterThan(-2.5);
        assertThat(Runs.levelDb(scene.noises().get(1), output, 5, 10)).isLessThan(-5);
    }

    /** Between them they leave no pause, in which a pitch could be told from the machine. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void neitherOfTwoWhoSpeakAtOnceIsLearnedAsNoise(int seed) {
        Seating seating = new Seating(seed);
        Scene scene = seating.scene(11)
                .microphones(Scene.CENTRE.circle(4, 0.08))
                .talker(Sounds.WOMAN, seating.seat(0))
                .noise(Sounds.MAN, seating.seat(2), 4)
                .noise(Sounds.MACHINE, seating.corner(), 12)
                .build();
        float[] output = Runs.enhance(Runs.settings(scene).withTalkers(EnhancerSettings.Talkers.ALL), scene.mixture());

        assertThat(Runs.levelDb(scene.talker()[0], output, 5, 11)).isGreaterThan(-1);
        assertThat(Runs.levelDb(scene.noises().get(0), output, 5, 11)).isGreaterThan(-1);
    }

    @Test
    void turnsToTheOtherVoiceOnRequest() {
        Scene scene = withRival(10);
        try (Enhancer enhancer = Enhancer.prepare(Runs.settings(scene))) {
            Runs.process(enhancer, scene.mixture(), 0, 10 * RATE);
            assertThat(enhancer.status().hearsOtherVoice()).isTrue();
            enhancer.followOtherVoice();
            float[] output = Runs.enhance(enhancer, scene.mixture());

            assertThat(Runs.levelDb(scene.noises().get(0), output, 2, 10)).isGreaterThan(-3);
            assertThat(Runs.levelDb(scene.talker()[0], output, 2, 10)).isLessThan(-12);
        }
    }

    @Test
    void keepsBothSidesOfAConversation() {
        Scene.Builder builder = noisy(16);
        for (int turn = 0; turn < 4; turn++) {
            builder.talker(
                    (turn % 2 == 0 ? Sounds.MAN : Sounds.WOMAN).during(4 * turn, 4 * turn + 4),
                    turn % 2 == 0 ? FRONT : LEFT);
        }
        Scene scene = builder.build();
        float[] output = Runs.enhance(scene);

        for (int second = 6; second < 16; second++) {
            assertThat(Runs.levelDb(scene.talker()[0], output, second, second + 1))
                    .isGreaterThan(-4);
        }
    }

    @Test
    void findsAVoiceThatIsNoLouderThanNoiseFromAllSides() {
        Scene scene = Scene.builder(RATE, 5)
                .microphones(Scene.CENTRE.circle(8, 0.1))
                .talker(Sounds.MAN.during(2, 5), FRONT)
                .diffuseNoise(0)
                .build();

        assertThat(scene.gainDb(Runs.enhance(scene), 4, 5)).isGreaterThan(3);
    }

    @Test
    void prefersTheVoiceToAnyLouderNoiseThatCameFirst() {
        for (Sound noise : new Sound[] {BUZZER, Sounds.CLATTER, Sounds.MACHINE}) {
            Scene scene = Scene.builder(RATE, 14)
                    .talker(Sounds.MAN.during(6, 14), FRONT)
                    .noise(noise, BEHIND, -5)
                    .diffuseNoise(25)
                    .build();
            float[] output = Runs.enhance(scene);

            assertThat(Runs.levelDb(scene.talker()[0], output, 10, 14)).isGreaterThan(-3);
            assertThat(scene.gainDb(output, 10)).isGreaterThan(5);
        }
    }
}
