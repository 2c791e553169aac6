package org.hearken.realtime.internal.learn.places;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.hearken.media.room.Scene.CENTRE;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hearken.media.room.Scene;
import org.hearken.media.room.Sounds;
import org.hearken.realtime.internal.learn.Listener;
import org.hearken.realtime.internal.learn.frames.Excerpt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DuetTest {
    private static final int HOPS = 96;
    private static final double SECONDS = 6;

    /** The rough measure gives each place this share of the other's power. */
    private static final float CROSSTALK = 0.4f;

    private static Scene pair(int microphones, int degrees, double weakerDb) {
        return Scene.builder(16_000, SECONDS)
                .microphones(CENTRE.circle(microphones, 0.05))
                .talker(Sounds.MAN, CENTRE.toward(degrees, 0.7))
                .noise(Sounds.WOMAN, CENTRE.toward(degrees + 130, 1.4), weakerDb)
                .build();
    }

    private static double sum(float[] values) {
        return IntStream.range(0, values.length).mapToDouble(i -> values[i]).sum();
    }

    private static double leadDb(float[][] loudness) {
        return 10 * Math.log10(sum(loudness[0]) / sum(loudness[1]));
    }

    /** A scene that has been heard to its end. The tables are [place][age]. */
    private static final class Heard {
        final float[][] truth = new float[2][HOPS];
        final float[][] rough = new float[2][HOPS];
        final Listener listener;
        final Places places;
        final Excerpt excerpt;
        private final Duet duet;

        Heard(Scene scene) {
            listener = new Listener(scene);
            places = new Places(listener.layout);
            excerpt = new Excerpt(listener.window, listener.grid, listener.microphones, HOPS);
            duet = new Duet(excerpt, places);
            float[][] voices = {scene.talker()[0], scene.noises().get(0)};
            while (listener.advance(SECONDS)) {
                places.measure(listener.analyzer, listener.microphones);
                for (int place = 0; place < 2; place++) {
                    System.arraycopy(truth[place], 0, truth[place], 1, HOPS - 1);
                    truth[place][0] = 0;
                    for (int n = listener.middle(); n < listener.middle() + listener.layout.hop(); n++) {
                        truth[place][0] += voices[place][n] * voices[place][n];
                    }
                }
            }
            for (int place = 0; place < 2; place++) {
                for (int age = 0; age < HOPS; age++) {
                    rough[place][age] = (1 - CROSSTALK) * truth[place][age] + CROSSTALK * truth[1 - place][age];
                }
            }
        }

        float[][] divide() {
            float[][] loudness = {rough[0].clone(), rough[1].clone()};
            duet.divide(loudness[0], loudness[1]);
            return loudness;
        }
    }

    /** Overstating a lead could remove a voice. The rough measure gives a sixth of it. */
    private static void assertFindsMostOfTheLeadAndNoMore(Heard heard) {
        assertThat(leadDb(heard.divide()) / leadDb(heard.truth)).isBetween(0.5, 1.0);
    }

    @ParameterizedTest
    @CsvSource({"4, 0", "6, 100", "2, 200"})
    void findsEqualVoicesEqual(int microphones, int degrees) {
        Heard heard = new Heard(pair(microphones, degrees, 0));

        assertThat(leadDb(heard.divide())).isCloseTo(leadDb(heard.truth), within(1.5));
    }

    @ParameterizedTest
    @CsvSource({"4, 100, 7", "6, 200, -7", "3, 300, 7", "2, 20, 7"})
    void findsHowMuchLouderOneVoiceIs(int microphones, int degrees, double weakerDb) {
        assertFindsMostOfTheLeadAndNoMore(new Heard(pair(microphones, degrees, weakerDb)));
    }

    @ParameterizedTest
    @CsvSource({"4, 10, 0", "6, 150, 7", "2, 30, -5"})
    void followsItsEquations(int microphones, int degrees, double weakerDb) {
        Heard heard = new Heard(pair(microphones, degrees, weakerDb));
        float[][] divided = heard.divide();
        PlainDuet plain = new PlainDuet(heard.excerpt, heard.rough);

        for (int age = 0; age < heard.listener.window.count(); age++) {
            double first = plain.loudness(0, age, heard.places);
            double second = plain.loudness(1, age, heard.places);
            assertThat((double) divided[0][age] / (divided[0][age] + divided[1][age]))
                    .isCloseTo(first / (first + second), within(1e-3));
        }
    }

    @Test
    void favoursNeitherPlaceAndKeepsTheirTotal() {
        Heard heard = new Heard(pair(4, 40, 4));
        float[][] divided = heard.divide();
        float[] first = heard.rough[0];
        heard.rough[0] = heard.rough[1];
        heard.rough[1] = first;

        assertThat(leadDb(heard.divide())).isCloseTo(-leadDb(divided), within(0.05));
        assertThat(sum(divided[0]) + sum(divided[1]))
                .isCloseTo(sum(heard.rough[0]) + sum(heard.rough[1]), withinPercentage(0.01));
    }

    @Test
    void needsNeitherLoudSoundNorEveryMicrophone() {
        Scene scene = pair(4, 70, 6);
        for (float[] channel : scene.mixture()) {
            for (int n = 0; n < channel.length; n++) {
                channel[n] *= 1e-3f;
            }
        }
        Arrays.fill(scene.mixture()[1], 0);
        Heard heard = new Heard(scene);
        heard.listener.microphones.usable[1] = false;

        assertFindsMostOfTheLeadAndNoMore(heard);
    }

    @Test
    void leavesAloneTheHopsThatTheWindowHasLost() {
        Heard heard = new Heard(pair(4, 0, 6));
        heard.listener.window.clear();

        assertThat(heard.divide()).isDeepEqualTo(heard.rough);
    }

    @Test
    void givesNothingToEitherInDigitalSilence() {
        Heard heard = new Heard(pair(4, 0, 6));
        for (int microphone = 0; microphone < 4; microphone++) {
            heard.listener.window.silence(microphone);
        }
        int held = heard.listener.window.count();

        for (float[] loudness : heard.divide()) {
            assertThat(Arrays.copyOf(loudness, held)).containsOnly(0);
        }
    }
}
