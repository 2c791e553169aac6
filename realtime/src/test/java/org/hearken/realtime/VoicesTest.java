package org.hearken.realtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hearken.media.room.Scene.CENTRE;
import static org.hearken.realtime.Runs.FRONT;
import static org.hearken.realtime.Runs.RATE;

import org.hearken.media.room.Scene;
import org.hearken.media.room.Sound;
import org.hearken.media.room.Sounds;
import org.hearken.realtime.internal.Signals;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every kind of voice is kept. */
class VoicesTest {
    @ParameterizedTest
    @CsvSource({"4, 220, 12", "4, 1500, 1", "1, 220, 12", "1, 1500, 1", "2, 1100, 4"})
    void aHeldNoteIsNeverLearnedAsNoise(int microphones, double hertz, int harmonics) {
        Scene scene = Scene.builder(RATE, 14)
                .microphones(CENTRE.circle(microphones, 0.05))
                .talker(Sounds.MAN.during(0, 6), FRONT)
                .talker(Voices.note(hertz, harmonics).during(6, 14), FRONT)
                .diffuseNoise(20)
                .build();

        assertThat(Runs.levelDb(scene.talker()[0], Runs.enhance(scene), 12, 14)).isGreaterThan(-2);
    }

    /** Its harmonics are too close to show as peaks in the short frames, the more so in noise. */
    @ParameterizedTest
    @CsvSource({"1, 75", "2, 90", "4, 68", "4, 75", "4, 82", "4, 110"})
    void aLowHumIsKeptForAsLongAsABreathLasts(int microphones, double hertz) {
        Scene scene = Scene.builder(RATE, 13)
                .microphones(CENTRE.circle(microphones, 0.05))
                .talker(Sounds.MAN.during(0, 3), FRONT)
                .talker(Voices.note(hertz, 8).during(3, 13), FRONT)
                .diffuseNoise(10)
                .build();

        assertThat(Runs.levelDb(scene.talker()[0], Runs.enhance(scene), 11, 13)).isGreaterThan(-2);
    }

    @ParameterizedTest
    @CsvSource({"1, 220, 8", "2, 400, 6", "4, 1500, 1"})
    void aNoteThatIsHeldFromTheFirstSampleIsKept(int microphones, double hertz, int harmonics) {
        Scene scene = Scene.builder(RATE, 7)
                .microphones(CENTRE.circle(microphones, 0.05))
                .talker(Voices.note(hertz, harmonics), FRONT)
                .diffuseNoise(30)
                .build();

        assertThat(Runs.levelDb(scene.talker()[0], Runs.enhance(scene), 4, 7)).isGreaterThan(-2);
    }

    /** Nearly all of such a note lies in the low bands, where the direct path says nothing. */
    @ParameterizedTest
    @CsvSource({"1, 450", "2, 550", "3, 650"})
    void aHighNoteIsKeptBesideANoiseThatIsBeingRemoved(int seed, double hertz) {
        Seating seating = new Seating(seed);
        Scene scene = seating.scene(12)
                .talker(Sounds.WOMAN.during(0, 6), seating.seat(1))
                .talker(Voices.note(hertz, 1).during(6, 12), seating.seat(1))
                .noise(Sounds.CLATTER, seating.corner(), 4)
                .diffuseNoise(25)
                .build();

        assertThat(Runs.lostShare(scene.talker()[0], Runs.enhance(scene), 6, 12))
                .isLessThanOrEqualTo(0.03);
    }

    @ParameterizedTest
    @ValueSource(ints = {66, 500, 1000})
    void findsAVoiceOfAnyPitch(int hertz) {
        assertFound(Voices.pitched(hertz), new Seating(hertz));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void findsSomeoneWhoOnlyWhispers(int seed) {
        assertFound(Voices.WHISPER, new Seating(seed));
    }

    private static void assertFound(Sound voice, Seating seating) {
        Scene scene = seating.scene(7)
                .talker(voice, seating.seat(1))
                .noise(Sounds.MACHINE, seating.corner(), 4)
                .build();
        try (Enhancer enhancer = Enhancer.prepare(Runs.settings(scene))) {
            float[] output = Runs.enhance(enhancer, scene.mixture());

            assertThat(enhancer.status().adapted()).isTrue();
            assertThat(Runs.levelDb(scene.talker()[0], output, 3, 7)).isGreaterThan(-3);
            assertThat(scene.gainDb(output, 3)).isGreaterThan(3);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void anInputThatOnlyHissesIsNamedAndNeverTheReference(int empty) {
        Scene scene = Scene.builder(RATE, 5)
                .microphones(CENTRE.line(1, 0))
                .talker(Sounds.WOMAN, FRONT)
                .diffuseNoise(25)
                .build();
        float[][] input = new float[2][];
        input[empty] = Signals.render(Sounds.HISS, RATE, 5, -70);
        input[1 - empty] = scene.mixture()[0];
        EnhancerSettings settings = EnhancerSettings.of(RATE, 2).withPace(EnhancerSettings.Pace.REPEATABLE);
        try (Enhancer enhancer = Enhancer.prepare(settings)) {
            assertThat(Runs.levelDb(scene.talker()[0], Runs.enhance(enhancer, input), 1, 5))
                    .isBetween(-1.0, 0.5);
            assertThat(enhancer.status().notices()).anyMatch(notice -> notice.startsWith("Microphone " + (empty + 1)));
        }
    }
}
