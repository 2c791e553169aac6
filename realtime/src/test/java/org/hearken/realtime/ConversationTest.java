package org.hearken.realtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hearken.realtime.Runs.RATE;

import java.util.Arrays;
import java.util.List;
import org.hearken.media.metrics.SiSdr;
import org.hearken.media.room.Motion;
import org.hearken.media.room.Scene;
import org.hearken.media.room.Sound;
import org.hearken.media.room.Sounds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No word is lost when people take turns, shift, walk or turn their heads. Each seed is another room and seating. */
class ConversationTest {
    private static final Sound[] VOICES = {Sounds.MAN, Sounds.WOMAN, Sounds.MAN.faster(1.06), Sounds.WOMAN.faster(0.93)
    };

    private static Scene.Builder meeting(int seed, int people, double turnSeconds) {
        Seating seating = new Seating(seed);
        Scene.Builder builder = seating.scene((people + 2) * turnSeconds);
        for (int seat = 0; seat < people; seat++) {
            builder.talker(VOICES[seat].inTurn(seat, people, turnSeconds), seating.seat(seat));
        }
        return builder;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void keepsFourTalkersFromTheirFirstSyllables(int seed) {
        Scene scene = meeting(seed, 4, 2.5)
                .noise(Sounds.MACHINE, new Seating(seed).corner(), 4)
                .diffuseNoise(25)
                .build();
        float[] output = Runs.enhance(scene);

        for (double turn = 2.5; turn < 15; turn += 2.5) {
            assertThat(Runs.levelDb(scene.talker()[0], output, turn, turn + 0.5))
                    .as("the turn at %s s", turn)
                    .isGreaterThan(-6);
        }
        assertThat(Runs.lostShare(scene.talker()[0], output, 0, 15)).isLessThanOrEqualTo(0.03);
        assertThat(scene.gainDb(output, 3)).isGreaterThan(3);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void remembersFourTalkers(int seed) {
        Scene scene = meeting(seed, 4, 2.5).diffuseNoise(20).build();
        try (Enhancer enhancer = Enhancer.prepare(Runs.settings(scene))) {
            Runs.enhance(enhancer, scene.mixture());

            assertThat(enhancer.engine().learner.places())
                    .filteredOn(place -> place.voice() && place.kept())
                    .hasSize(4);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void leavesACalmMeetingAlone(int seed) {
        Scene scene = meeting(seed, 3, 2).diffuseNoise(30).build();

        assertThat(scene.siSdrDb(Runs.enhance(scene), 3, 9.9)).isGreaterThan(25);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void keepsASecondTalkerWhoWhispers(int seed) {
        Seating seating = new Seating(seed);
        Scene scene = seating.scene(10)
                .talker(Sounds.MAN.during(0, 6), seating.seat(0))
                .talker(Voices.WHISPER.during(6.3, 10), seating.seat(1))
                .noise(Sounds.MACHINE, seating.corner(), 12)
                .build();

        assertThat(Runs.levelDb(scene.talkers().get(1), Runs.enhance(scene), 6.3, 10))
                .isGreaterThan(-3);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void keepsTheLowBandsOfAFaintTalkerBesideALoudOne(int seed) {
        Seating seating = new Seating(seed);
        Scene scene = seating.scene(12)
                .microphones(Scene.CENTRE.circle(4, 0.03))
                .talker(Sounds.WOMAN.inTurn(0, 2, 3), seating.seat(0))
                .noise(Sounds.MAN.inTurn(1, 2, 3), seating.seat(2), 15)
                .diffuseNoise(18)
                .build();

        assertThat(Runs.levelDb(scene.noises().get(0), Runs.enhance(scene), 9, 12))
                .isGreaterThan(-3);
    }

    /** Some of her words are lost where she is hardly placed at all, so this goes by eight seatings together. */
    @Test
    void keepsASoftVoiceOfWhichHissLeavesOnlyTheFirstHarmonics() {
        double lost = 0;
        for (int seed = 1; seed <= 8; seed++) {
            Seating seating = new Seating(seed);
            Scene scene = seating.scene(12)
                    .talker(Sounds.MAN.inTurn(0, 2, 2), seating.seat(0))
                    .noise(Voices.soft(Sounds.WOMAN).inTurn(1, 2, 2), seating.seat(2), 3)
                    .noise(Sounds.HISS, seating.corner(), 3)
                    .build();
            lost += Runs.lostShare(scene.noises().get(0), Runs.enhance(scene), 3, 12) / 8;
        }

        assertThat(lost).isLessThan(0.08);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void followsATalkerWhoShiftsOrWalks(int seed) {
        Seating seating = new Seating(seed);
        for (Motion motion : List.of(
                Motion.swaying(seating.seat(1), 0.04, seed), Motion.pacing(seating.seat(1), seating.seat(2), 4))) {
            Scene scene = seating.scene(8)
                    .talker(VOICES[seed], motion)
                    .noise(Sounds.MACHINE, seating.corner(), 4)
                    .diffuseNoise(25)
                    .build();
            float[] output = Runs.enhance(scene);

            assertThat(Runs.lostShare(scene.talker()[0], output, 0, 8)).isLessThanOrEqualTo(0.03);
            assertThat(scene.gainDb(output, 3)).isGreaterThan(3);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void followsATurningHeadAndKeepsTheTalkerInPlaceBetweenTheEars(int seed) {
        Seating seating = new Seating(seed);
        Scene scene = seating.scene(9)
                .turning(seconds -> 30 * Math.sin(1.3 * seconds))
                .talker(VOICES[seed], seating.seat(1))
                .diffuseNoise(5)
                .build();
        EnhancerSettings settings = Runs.settings(scene).withLatencyMs(3).withReferences(List.of(0, 2));
        float[][] ears = new float[2][scene.frames()];
        try (Enhancer enhancer = Enhancer.prepare(settings)) {
            enhancer.process(scene.mixture(), ears, scene.frames());
            for (int ear = 0; ear < 2; ear++) {
                float[] heard = Arrays.copyOfRange(
                        ears[ear], enhancer.latencyFrames(), enhancer.latencyFrames() + scene.frames());
                float[] wanted = scene.talker()[2 * ear];

                // Each ear is true to its own microphone, in phase and in level, and so the cues between them hold.
                assertThat(Runs.lostShare(wanted, heard, 0, 8.8)).isLessThanOrEqualTo(0.03);
                assertThat(Runs.levelDb(wanted, heard, 3, 8.8)).isBetween(-1.5, 0.5);
                assertThat(SiSdr.db(wanted, heard, 3 * RATE, 8 * RATE))
                        .isGreaterThan(SiSdr.db(wanted, scene.mixture()[2 * ear], 3 * RATE, 8 * RATE) + 1);
            }
        }
    }

    /** One of the crowd is straight ahead of the two ears, and the talker is not. */
    @ParameterizedTest
    @ValueSource(ints = {20, 170, 230, 340})
    void noVoiceOfACrowdIsPreferredToTheTalker(int degrees) {
        Scene.Builder room = Scene.builder(RATE, 12).talker(Sounds.MAN, Scene.CENTRE.toward(degrees, 1.1));
        for (int table = 0; table < 6; table++) {
            Sound voice = (table % 2 == 0 ? Sounds.WOMAN : Sounds.MAN).faster(0.85 + 0.07 * table);
            room.noise(voice, Scene.CENTRE.toward(90 + 60 * table, table == 0 ? 0.8 : 1.9), table == 0 ? 3 : 12);
        }
        Scene scene = room.diffuseNoise(6).build();
        EnhancerSettings ears =
                Runs.settings(scene).withReferences(List.of(0, 2)).withPrefersAhead(true);
        try (Enhancer enhancer = Enhancer.prepare(ears.withLatencyMs(3))) {
            float[] output = Runs.enhance(enhancer, scene.mixture());

            assertThat(Runs.lostShare(scene.talker()[0], output, 0, 12)).isLessThan(0.05);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void keepsTwoWhoSpeakAtOnceAndProveEquallyLoud(int seed) {
        Seating seating = new Seating(seed);
        Scene scene = seating.scene(13)
                .talker(Sounds.MAN, seating.seat(0))
                .noise(Voices.OTHER_MAN, seating.seat(2), 0)
                .diffuseNoise(25)
                .build();
        float[] output = Runs.enhance(scene);

        assertThat(Runs.levelDb(scene.talker()[0], output, 8, 13)).isGreaterThan(-6);
        assertThat(Runs.levelDb(scene.noises().get(0), output, 8, 13)).isGreaterThan(-6);
    }
}
