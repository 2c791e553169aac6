package org.hearken.realtime.internal.learn.roles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hearken.media.room.Scene.CENTRE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hearken.media.room.Room;
import org.hearken.media.room.Scene;
import org.hearken.media.room.Sound;
import org.hearken.media.room.Sounds;
import org.hearken.realtime.internal.direction.Ahead;
import org.hearken.realtime.internal.learn.Listener;
import org.hearken.realtime.internal.learn.places.Place;
import org.hearken.realtime.internal.learn.places.Places;
import org.hearken.realtime.internal.link.Aim;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each case is run with the sources turned by several angles. */
class RolesTest {
    private static final double SECONDS = 9;

    /** The role of the place of each onset after a time, as it was then. */
    private static List<Role> rolesOfOnsets(Scene scene, boolean keepsAllVoices, double fromSeconds) {
        return rolesOfOnsets(scene, keepsAllVoices, fromSeconds, null);
    }

    private static List<Role> rolesOfOnsets(Scene scene, boolean keepsAllVoices, double fromSeconds, Aim aim) {
        Listener listener = new Listener(scene);
        Places places = new Places(listener.layout);
        Roles roles = new Roles(places, listener.window, listener.grid, listener.microphones, keepsAllVoices);
        List<Role> heard = new ArrayList<>();
        while (listener.advance((double) scene.frames() / scene.sampleRateHz())) {
            Place place = places.hear(listener.analyzer, listener.microphones, listener.time());
            roles.hear(place);
            roles.judge(aim);
            if (place != null && listener.middle() > fromSeconds * scene.sampleRateHz()) {
                heard.add(roles.of(place));
            }
        }
        return heard;
    }

    /** A man speaks for seven seconds, and something else goes on after he has stopped. */
    private static Scene beside(Sound other, double weakerDb, int degrees) {
        return Scene.builder(16_000, SECONDS)
                .talker(Sounds.MAN.during(0, 7), CENTRE.toward(degrees, 0.9))
                .noise(other, CENTRE.toward(degrees + 110, 1.2), weakerDb)
                .diffuseNoise(25)
                .build();
    }

    /** Something sounds for seven seconds, 7 dB louder than a man who goes on after it has stopped. */
    private static void assertKeptAfter(Sound louder, int degrees) {
        Scene scene = Scene.builder(16_000, SECONDS)
                .talker(Sounds.MAN, CENTRE.toward(degrees, 0.9))
                .noise(louder.during(0, 7), CENTRE.toward(degrees + 110, 1.2), -7)
                .diffuseNoise(25)
                .build();

        assertThat(rolesOfOnsets(scene, false, 7.3)).isNotEmpty().allMatch(Role::isKept);
    }

    /** A turn ends in consonants as often as not, and they sound like noise. */
    @ParameterizedTest
    @ValueSource(ints = {0, 100, 200, 300})
    void nobodyWhoTakesTurnsIsEverRemoved(int degrees) {
        double turnSeconds = 1.5 + degrees / 250.0;
        Scene scene = Scene.builder(16_000, SECONDS)
                .talker(Sounds.MAN.inTurn(0, 2, turnSeconds), CENTRE.toward(degrees, 0.7))
                .talker(Sounds.WOMAN.inTurn(1, 2, turnSeconds), CENTRE.toward(degrees + 80, 1.4))
                .noise(Sounds.MACHINE, CENTRE.toward(degrees + 220, 1.6), 10)
                .build();

        assertThat(rolesOfOnsets(scene, false, 0)).contains(Role.TALKER).allMatch(Role::isKept);
    }

    /** Clatter stands for a talker of whom the noise leaves only the consonants. */
    @ParameterizedTest
    @ValueSource(ints = {0, 100, 200})
    void whateverTakesTurnsNearASteadyNoiseIsKept(int degrees) {
        Scene scene = Scene.builder(16_000, SECONDS)
                .talker(Sounds.MAN.during(0, 4), CENTRE.toward(degrees, 0.7))
                .talker(Sounds.CLATTER.during(5, SECONDS), CENTRE.toward(degrees + 120, 0.7))
                .noise(Sounds.HISS, CENTRE.toward(degrees + 120, 1.8), 12)
                .build();

        assertThat(rolesOfOnsets(scene, false, 6)).isNotEmpty().allMatch(Role::isKept);
    }

    /** Once her vowels are forgotten, a sound from her place falls into his turn, and then come only consonants. */
    @ParameterizedTest
    @ValueSource(ints = {0, 100, 200})
    void whoeverHasSpokenIsNotMadeNoiseByOneInterruption(int degrees) {
        Scene scene = Scene.builder(16_000, 16)
                .room(new Room(6, 5, 2.8, 0.12))
                .talker(Sounds.WOMAN.during(0, 4), CENTRE.toward(degrees + 120, 0.7))
                .talker(Sounds.MAN.during(4, 13), CENTRE.toward(degrees, 0.7))
                .talker(Sounds.HISS.during(11, 11.2), CENTRE.toward(degrees + 120, 0.7))
                .talker(Sounds.CLATTER.during(13, 16), CENTRE.toward(degrees + 120, 0.7))
                .noise(Sounds.HISS, CENTRE.toward(degrees + 120, 1.8), 15)
                .build();

        assertThat(rolesOfOnsets(scene, false, 13.3)).isNotEmpty().allMatch(Role::isKept);
    }

    /** Three a second, each swelling and fading in a sixth of a second, with eight harmonics that fall from 650 Hz. */
    private static float[] barks(int sampleRateHz, int frames, long seed) {
        float[] samples = new float[frames];
        for (int n = 0; n < frames; n++) {
            double seconds = (double) n / sampleRateHz % (1.0 / 3);
            double phase = 2 * Math.PI * seconds * (650 - 400 * seconds);
            double swell = Math.max(0, Math.sin(6 * Math.PI * seconds));
            for (int harmonic = 1; harmonic <= 8; harmonic++) {
                samples[n] += (float) (swell * swell * Math.sin(harmonic * phase) / harmonic);
            }
        }
        return samples;
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 100, 200})
    void aLouderBarkDoesNotMakeTheTalkerItsRival(int degrees) {
        assertKeptAfter(RolesTest::barks, degrees);
    }

    /** Two ears hear what is straight behind as they hear what is ahead. */
    @ParameterizedTest
    @ValueSource(ints = {0, 180})
    void aNoiseIsNotPreferredToATalkerForBeingAhead(int degrees) {
        for (Sound noise : List.<Sound>of(RolesTest::barks, RolesTest::rumble)) {
            Scene scene = Scene.builder(16_000, SECONDS)
                    .talker(Sounds.MAN, CENTRE.toward(degrees - 30, 0.9))
                    .noise(noise.during(0, 7), CENTRE.toward(90, 1.2), -7)
                    .diffuseNoise(25)
                    .build();

            assertThat(rolesOfOnsets(scene, false, 7.3, new Ahead(0, 2)))
                    .isNotEmpty()
                    .allMatch(Role::isKept);
        }
    }

    /** Dull noise that swells twice a second, as a train's wheels do. */
    private static float[] rumble(int sampleRateHz, int frames, long seed) {
        float[] samples = Sounds.HISS.render(sampleRateHz, frames, seed);
        float dull = 0;
        float duller = 0;
        for (int n = 0; n < frames; n++) {
            dull += 0.2f * (samples[n] - dull);
            duller += 0.2f * (dull - duller);
            samples[n] = duller * (float) Math.pow(Math.sin(2 * Math.PI * n / sampleRateHz), 4);
        }
        return samples;
    }

    /** It hides his vowels, so that neither place sounds like a voice. */
    @ParameterizedTest
    @ValueSource(ints = {0, 100, 200})
    void aLouderRumbleDoesNotMakeTheTalkerItsRival(int degrees) {
        assertKeptAfter(RolesTest::rumble, degrees);
    }

    /** The woman stands for the vowels that a machine's swells borrow from the talker. */
    @ParameterizedTest
    @ValueSource(ints = {0, 100, 200})
    void thePlaceOfTheSteadyNoiseDoesNotMakeTheTalkerItsRival(int degrees) {
        Scene scene = Scene.builder(16_000, SECONDS)
                .room(new Room(6, 5, 2.8, 0.12))
                .talker(Sounds.MAN, CENTRE.toward(degrees, 0.9))
                .noise(Sounds.WOMAN.during(0, 7), CENTRE.toward(degrees + 110, 0.9), -7)
                .noise(Sounds.HISS, CENTRE.toward(degrees + 110, 1.2), 12)
                .build();

        assertThat(rolesOfOnsets(scene, false, 7.3)).isNotEmpty().allMatch(Role::isKept);
    }

    /** Her short remark falls between two of his sentences, and the noise is behind her. */
    @ParameterizedTest
    @ValueSource(ints = {0, 100, 200})
    void aVoiceFromTheDirectionOfTheSteadyNoiseIsKept(int degrees) {
        Scene scene = Scene.builder(16_000, SECONDS)
                .room(new Room(6, 5, 2.8, 0.12))
                .talker(Sounds.MAN.during(0, 5), CENTRE.toward(degrees, 0.7))
                .talker(Sounds.WOMAN.during(5.1, 5.9), CENTRE.toward(degrees + 120, 0.7))
                .talker(Sounds.MAN.during(6, SECONDS), CENTRE.toward(degrees, 0.7))
                .noise(Sounds.HISS, CENTRE.toward(degrees + 120, 1.8), 15)
                .build();

        assertThat(rolesOfOnsets(scene, false, 5)).isNotEmpty().allMatch(Role::isKept);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 100, 200})
    void aClatterThatGoesOnRegardlessIsNoise(int degrees) {
        assertThat(rolesOfOnsets(beside(Sounds.CLATTER, 0, degrees), false, 7.3))
                .containsOnly(Role.NOISE);
    }

    /** The clatter is found out within his turn, and then she speaks from its direction while it goes on. */
    @ParameterizedTest
    @CsvSource({"0, 0", "100, 0", "200, 0", "0, 6", "100, 6", "200, 6"})
    void whoeverSpeaksFromThePlaceOfANoiseIsSoonKeptAndStaysSo(int degrees, double weakerDb) {
        Scene scene = Scene.builder(16_000, 20)
                .room(new Room(6, 5, 2.8, 0.12))
                .talker(Sounds.MAN.during(0, 5), CENTRE.toward(degrees, 0.7))
                .talker(Sounds.WOMAN.during(5.5, 9.5), CENTRE.toward(degrees + 120, 0.7))
                .talker(Sounds.MAN.during(10, 18), CENTRE.toward(degrees, 0.7))
                .noise(Sounds.CLATTER.faster(1.5), CENTRE.toward(degrees + 120, 1.4), weakerDb)
                .diffuseNoise(25)
                .build();

        assertThat(rolesOfOnsets(scene, false, 3)).contains(Role.NOISE);
        assertThat(rolesOfOnsets(scene, false, 6.5)).isNotEmpty().allMatch(Role::isKept);
    }

    /** The barks have a pitch and become his rival. She is too soft to draw level with him. */
    @ParameterizedTest
    @CsvSource({"0, 6", "100, 6", "200, 6", "0, 12", "100, 12", "200, 12"})
    void whoeverAnswersFromBesideAFaintDogIsKeptWithinTwoSeconds(int degrees, double weakerDb) {
        Scene scene = Scene.builder(16_000, 10)
                .room(new Room(6, 5, 2.8, 0.2))
                .talker(Sounds.MAN.during(0, 6), CENTRE.toward(degrees, 0.6))
                .talker(Sounds.WOMAN.during(6.3, 10), CENTRE.toward(degrees + 120, 1.6))
                .noise(RolesTest::barks, CENTRE.toward(degrees + 120, 1.4), weakerDb)
                .diffuseNoise(30)
                .build();

        assertThat(rolesOfOnsets(scene, false, 8.3)).isNotEmpty().allMatch(Role::isKept);
    }

    /** A deep voice has fewer clear vowels than a woman's. */
    @ParameterizedTest
    @ValueSource(ints = {0, 60, 120, 180, 240, 300})
    void ofTwoEquallyLoudVoicesThePlainerDoesNotOutdoTheOther(int degrees) {
        Scene scene = Scene.builder(16_000, SECONDS)
                .room(new Room(6, 5, 2.8, 0.15 + degrees / 1200.0))
                .talker(Sounds.MAN.faster(0.8), CENTRE.toward(degrees, 1))
                .noise(Sounds.WOMAN, CENTRE.toward(degrees + 110, 1), 0)
                .diffuseNoise(25)
                .build();

        assertThat(rolesOfOnsets(scene, false, 0)).isNotEmpty().allMatch(Role::isKept);
    }

    /** Going by delays alone, the near one is given the far one's reverberation. A first sentence may still lead. */
    @ParameterizedTest
    @ValueSource(ints = {0, 60, 120, 180, 240, 300})
    void aFarVoiceIsNoLastingRivalOfANearOneWhoIsAsLoud(int degrees) {
        Scene scene = Scene.builder(16_000, SECONDS)
                .room(new Room(6, 5, 2.8, 0.3))
                .microphones(CENTRE.circle(4, 0.035))
                .talker(Sounds.WOMAN, CENTRE.toward(degrees, 0.5))
                .noise(Sounds.MAN, CENTRE.toward(degrees + 110, 1.8), 0)
                .build();

        assertThat(rolesOfOnsets(scene, false, 7)).isNotEmpty().allMatch(Role::isKept);
    }

    /** The room blurs the far one's vowels, and the near one hides them. A few onsets go to reflections, which may be removed. */
    @ParameterizedTest
    @ValueSource(ints = {0, 60, 120, 180, 240, 300})
    void aFarVoiceIsNoNoiseBesideANearOne(int degrees) {
        Scene scene = Scene.builder(16_000, SECONDS)
                .room(new Room(6, 5, 2.8, 0.5))
                .talker(Sounds.WOMAN, CENTRE.toward(degrees, 0.5))
                .noise(Sounds.MAN, CENTRE.toward(degrees + 110, 2), 0)
                .diffuseNoise(25)
                .build();

        List<Role> roles = rolesOfOnsets(scene, true, 0);

        assertThat(roles.stream().filter(role -> !role.isKept())).hasSizeLessThan(roles.size() / 10);
    }

    /** A voice of the crowd behind her has become his rival when she begins. In some seatings she takes over a second. */
    @Test
    void whoeverAnswersInACrowdIsSoonKeptAsARule() {
        List<Role> roles = new ArrayList<>();
        for (int degrees = 0; degrees < 360; degrees += 60) {
            Scene scene = Scene.builder(16_000, SECONDS)
                    .room(new Room(6, 5, 2.8, 0.15))
                    .talker(Sounds.MAN.during(0, 7), CENTRE.toward(degrees, 0.6))
                    .talker(Sounds.WOMAN.during(7, SECONDS), CENTRE.toward(degrees + 120, 0.9))
                    .noise(Sounds.MAN.faster(1.17), CENTRE.toward(degrees + 120, 1.8), 9)
                    .noise(Sounds.WOMAN.faster(0.87), CENTRE.toward(degrees + 210, 1.8), 9)
                    .noise(Sounds.MAN.faster(0.9), CENTRE.toward(degrees + 290, 1.8), 9)
                    .build();
            roles.addAll(rolesOfOnsets(scene, false, 7.6));
        }

        assertThat(roles.stream().filter(role -> !role.isKept())).hasSizeLessThan(roles.size() / 10);
    }

    /** She puts in four soft words while he speaks, and then has a turn. */
    @ParameterizedTest
    @ValueSource(ints = {0, 100, 200})
    void aListenerWhoPutsInAWordIsNoRival(int degrees) {
        Sound agreeing = (sampleRateHz, frames, seed) -> {
            float[] speech = Sounds.WOMAN.render(sampleRateHz, frames, seed);
            float[] samples = new float[frames];
            for (int at = sampleRateHz; at < 7 * sampleRateHz; at += 3 * sampleRateHz / 2) {
                System.arraycopy(speech, at / 2, samples, at, sampleRateHz / 3);
            }
            System.arraycopy(speech, 0, samples, 7 * sampleRateHz, frames - 7 * sampleRateHz);
            return samples;
        };
        Scene scene = Scene.builder(16_000, SECONDS)
                .room(new Room(6, 5, 2.8, 0.15))
                .talker(Sounds.MAN.during(0, 7), CENTRE.toward(degrees, 0.7))
                .noise(agreeing, CENTRE.toward(degrees + 120, 1), 8)
                .diffuseNoise(30)
                .build();

        assertThat(rolesOfOnsets(scene, false, 7)).isNotEmpty().allMatch(Role::isKept);
    }

    /** She talks over him at first, and then puts in a word now and then, which is enough to stay his rival. */
    @ParameterizedTest
    @ValueSource(ints = {0, 60, 120, 180, 240, 300})
    void aRivalWhoHasComeToListenIsKeptSoonAfterHerTurnBegins(int degrees) {
        Sound listening = (sampleRateHz, frames, seed) -> {
            float[] samples = Sounds.WOMAN.render(sampleRateHz, frames, seed);
            for (int at = 5 * sampleRateHz; at < 13 * sampleRateHz; at += 2 * sampleRateHz) {
                Arrays.fill(samples, at, at + 3 * sampleRateHz / 2, 0);
            }
            return samples;
        };
        Scene scene = Scene.builder(16_000, 16)
                .room(new Room(6, 5, 2.8, 0.15))
                .talker(Sounds.MAN.during(0, 13.5), CENTRE.toward(degrees, 0.7))
                .noise(listening, CENTRE.toward(degrees + 120, 1), 9)
                .diffuseNoise(30)
                .build();

        assertThat(rolesOfOnsets(scene, false, 5)).contains(Role.RIVAL);
        assertThat(rolesOfOnsets(scene, false, 14.3)).isNotEmpty().allMatch(Role::isKept);
    }

    /** Clatter stands for a rival whose vowels are lost just as the user turns to her. Her place may merge with another. */
    @ParameterizedTest
    @CsvSource({"0, 0.12", "150, 0.12", "250, 0.12", "0, 0.3", "150, 0.3", "250, 0.3"})
    void aVoiceThatWasOfferedAMomentAgoCanStillBeChosen(int degrees, double reverberationSeconds) {
        Scene scene = Scene.builder(16_000, 14)
                .room(new Room(6, 5, 2.8, reverberationSeconds))
                .talker(Sounds.MAN, CENTRE.toward(degrees, 0.9))
                .noise(Sounds.WOMAN.during(0, 6), CENTRE.toward(degrees + 110, 1.2), 7)
                .noise(Sounds.CLATTER.during(6, 14), CENTRE.toward(degrees + 110, 1.2), 5)
                .diffuseNoise(25)
                .build();
        Listener listener = new Listener(scene);
        Places places = new Places(listener.layout);
        Roles roles = new Roles(places, listener.window, listener.grid, listener.microphones, false);
        List<Place> kept = new ArrayList<>();
        boolean offered = false;
        while ((!offered || roles.hearsOtherVoice()) && listener.advance(14)) {
            Place place = places.hear(listener.analyzer, listener.microphones, listener.time());
            roles.hear(place);
            roles.judge(null);
            offered |= roles.hearsOtherVoice() && listener.middle() > 5 * scene.sampleRateHz();
            if (place != null && roles.of(place) == Role.TALKER) {
                kept.add(place);
            }
        }
        assertThat(offered && !roles.hearsOtherVoice()).isTrue();
        kept.removeIf(place -> !roles.of(place).isKept());
        roles.turnToOtherVoice();

        assertThat(kept).map(roles::of).contains(Role.RIVAL);
    }

    /** She falls silent for so long that few of her interruptions are still remembered. */
    @ParameterizedTest
    @ValueSource(ints = {0, 100, 200})
    void aRivalWhoPausesIsStillOne(int degrees) {
        Scene scene = Scene.builder(16_000, 16)
                .talker(Sounds.MAN, CENTRE.toward(degrees, 0.9))
                .noise(Sounds.WOMAN.during(0, 7), CENTRE.toward(degrees + 110, 1.2), 7)
                .noise(Sounds.WOMAN.during(13, 16), CENTRE.toward(degrees + 110, 1.2), 7)
                .diffuseNoise(25)
                .build();

        assertThat(rolesOfOnsets(scene, false, 13).stream().filter(role -> role == Role.RIVAL))
                .hasSizeGreaterThan(3);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 100, 200})
    void aWeakerVoiceThatGoesOnRegardlessIsARivalUnlessAllAreWanted(int degrees) {
        Scene scene = beside(Sounds.WOMAN, 7, degrees);

        assertThat(rolesOfOnsets(scene, false, 7.3)).containsOnly(Role.RIVAL);
        assertThat(rolesOfOnsets(scene, true, 7.3)).containsOnly(Role.TALKER);
    }
}
