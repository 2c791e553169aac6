package org.hearken.realtime.internal.learn.guide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hearken.media.room.Scene.CENTRE;

import java.util.List;
import org.hearken.media.room.Room;
import org.hearken.media.room.Scene;
import org.hearken.media.room.Sound;
import org.hearken.media.room.Sounds;
import org.hearken.realtime.internal.learn.Listener;
import org.hearken.realtime.internal.learn.frames.Bands;
import org.hearken.realtime.internal.learn.frames.FrameWindow;
import org.hearken.realtime.internal.learn.places.Place;
import org.hearken.realtime.internal.learn.places.Places;
import org.hearken.realtime.internal.learn.roles.Roles;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GuideTest {
    private static final double SECONDS = 8;

    /** The slot of the frame at a time, in a window that has not begun to slide. */
    private static int slot(double seconds) {
        return (int) (seconds / 0.064);
    }

    private static Cues cues(Scene scene, double untilSeconds) {
        return cues(scene, untilSeconds, false);
    }

    private static Cues cues(Scene scene, double untilSeconds, boolean onlyEcho) {
        Listener listener = new Listener(scene);
        FrameWindow window = listener.window;
        Places places = new Places(listener.layout);
        Roles roles = new Roles(places, window, listener.grid, listener.microphones, false);
        Guide guide = new Guide(window, listener.grid, new Bands(listener.grid), places, roles);
        while (listener.advance(untilSeconds)) {
            Place place = places.hear(listener.analyzer, listener.microphones, listener.time());
            roles.hear(place);
            roles.judge(null);
            guide.note(window.newestSlot(), place, onlyEcho);
        }
        guide.update(scene.microphones());
        return guide.cues;
    }

    private static double mean(float[] activity, double fromSeconds, double toSeconds) {
        double sum = 0;
        for (int slot = slot(fromSeconds); slot < slot(toSeconds); slot++) {
            sum += activity[slot];
        }
        return sum / (slot(toSeconds) - slot(fromSeconds));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 100, 200})
    void findsWhenTheTalkerSpeaksThoughAClatterIsAsLoud(int degrees) {
        Cues cues = cues(
                Scene.builder(16_000, SECONDS)
                        .talker(Sounds.MAN.during(0, 5), CENTRE.toward(degrees, 0.9))
                        .noise(Sounds.CLATTER, CENTRE.toward(degrees + 130, 1.5), 0)
                        .diffuseNoise(25)
                        .build(),
                SECONDS);
        float[] voice = cues.voice[Bands.nearest(2000)];

        assertThat(cues.disturbed).isTrue();
        assertThat(cues.opposed).isTrue();
        assertThat(mean(voice, 0, 4.8)).isGreaterThan(10 * mean(voice, 5.3, 7.6));
    }

    @ParameterizedTest
    @CsvSource({"woman, 125, 165", "man, 60, 105", "both, 60, 105", "hiss, 0, 0"})
    void findsHowLowTheVowelsGo(String who, float leastHz, float mostHz) {
        Sound first = who.equals("hiss") ? Sounds.HISS : who.equals("man") ? Sounds.MAN : Sounds.WOMAN;
        Scene scene = Scene.builder(16_000, 6)
                .talker(first.during(0, 4.5), CENTRE.toward(0, 0.9))
                .talker((who.equals("both") ? Sounds.MAN : first).during(4.5, 6), CENTRE.toward(120, 0.9))
                .diffuseNoise(20)
                .build();

        assertThat(cues(scene, 6).lowestPitchHz).isBetween(leastHz, mostHz);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 100, 200})
    void findsTheTalkersPitchBesideARemovedPlaceAndNoHigherOne(int degrees) {
        for (Cues cues : List.of(beside(Sounds.CLATTER, 3, degrees), beside(Sounds.WOMAN, 7, degrees))) {
            assertThat(cues.disturbed).isTrue();
            assertThat(cues.lowestPitchHz).isBetween(60f, 115f);
            assertThat(cues.voicing).containsOnly(0);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 100, 200})
    void marksTheVowelsOfAVoiceInHissButNoneOfAnEcho(int degrees) {
        Scene scene = Scene.builder(16_000, 6)
                .talker(Sounds.WOMAN.during(0, 3), CENTRE.toward(degrees, 0.9))
                .noise(Sounds.HISS, CENTRE.toward(degrees + 130, 1.5), 0)
                .build();
        float[] voicing = cues(scene, 6).voicing;

        assertThat(mean(voicing, 0, 3)).isGreaterThan(0.1).isGreaterThan(5 * mean(voicing, 3.3, 5.7));
        assertThat(cues(scene, 6, true).voicing).containsOnly(0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.8, 1.2, 1.6})
    void doesNotTakeMicrophonesThatStandFarApartForWind(double spacingM) {
        Scene scene = Scene.builder(16_000, 4)
                .talker(Sounds.MAN, CENTRE.toward(60, 1.5))
                .microphones(CENTRE.line(2, spacingM))
                .diffuseNoise(15)
                .build();

        assertThat(cues(scene, 4).windy).isFalse();
    }

    /** Clatter that rings at about 1.2 kHz. */
    private static float[] knocks(int sampleRateHz, int frames, long seed) {
        float[] clatter = Sounds.CLATTER.render(sampleRateHz, frames, seed);
        float[] ringing = new float[frames];
        double feedback = 1.7 * Math.cos(2 * Math.PI * 1200 / sampleRateHz);
        for (int n = 2; n < frames; n++) {
            ringing[n] = (float) (clatter[n] - clatter[n - 2] + feedback * ringing[n - 1] - 0.72 * ringing[n - 2]);
        }
        return ringing;
    }

    private static Cues beside(Sound other, double weakerDb, int degrees) {
        return cues(
                Scene.builder(16_000, SECONDS)
                        .talker(Sounds.MAN, CENTRE.toward(degrees, 0.9))
                        .noise(other, CENTRE.toward(degrees + 110, 1.2), weakerDb)
                        .diffuseNoise(25)
                        .build(),
                SECONDS);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 100, 200})
    void knocksAreThinAndARivalIsNot(int degrees) {
        Cues knocks = beside(GuideTest::knocks, 0, degrees);
        Cues rival = beside(Sounds.WOMAN, 7, degrees);

        assertThat(knocks.disturbed).isTrue();
        assertThat(knocks.thinDisturbance).isTrue();
        assertThat(rival.disturbed).isTrue();
        assertThat(rival.overlapping).isFalse();
        assertThat(rival.thinDisturbance).isFalse();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 100, 200})
    void knowsWhenTwoVoicesThatAreKeptLeaveNoPause(int degrees) {
        assertThat(beside(Sounds.WOMAN, 0, degrees).overlapping).isTrue();
    }

    private static Cues besideHiss(int talkerDegrees, int hissDegrees) {
        return cues(
                Scene.builder(16_000, SECONDS)
                        .room(new Room(6, 5, 2.8, 0.2))
                        .talker(Sounds.MAN, CENTRE.toward(talkerDegrees, 0.7))
                        .noise(Sounds.HISS, CENTRE.toward(hissDegrees, 1.2), 10)
                        .build(),
                SECONDS);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 100, 200})
    void contestsTheSourceOfTheSteadyNoiseUnlessItLiesBehindTheTalker(int degrees) {
        Cues apart = besideHiss(degrees, degrees + 130);

        assertThat(apart.contest.hasRivals()).isTrue();
        assertThat(apart.opposed).isFalse();
        assertThat(besideHiss(degrees, degrees).contest.hasRivals()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 100, 200})
    void isSureOfTheVoiceOnlyWhileOnePersonHasSpoken(int degrees) {
        Scene scene = Scene.builder(16_000, SECONDS)
                .talker(Sounds.MAN.during(2, 5), CENTRE.toward(degrees, 0.9))
                .talker(Sounds.WOMAN.during(5.2, 8), CENTRE.toward(degrees + 90, 0.9))
                .noise(Sounds.MACHINE, CENTRE.toward(degrees + 220, 1.5), 10)
                .build();
        Cues both = cues(scene, SECONDS);

        assertThat(cues(scene, 1.9).anyone).isFalse();
        assertThat(cues(scene, 5).sure()).isTrue();
        assertThat(both.sure()).isFalse();
        assertThat(both.overlapping).isFalse();
        assertThat(cues(scene, 5.9).newcomer).isTrue();
        assertThat(both.talkers[slot(3.5)]).isNotEqualTo(both.talkers[slot(6.5)]);
    }
}
