package org.hearken.realtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hearken.media.room.Scene.CENTRE;
import static org.hearken.realtime.Runs.RATE;

import java.util.Random;
import org.hearken.media.metrics.SiSdr;
import org.hearken.media.room.Motion;
import org.hearken.media.room.Scene;
import org.hearken.media.room.Sounds;
import org.hearken.realtime.internal.rows.Rows;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Wind that is as loud as the voice. Averaging four microphones would lower it by 6 dB, and two by 3. */
class GustTest {
    private static final int SECONDS = 10;
    private static final int FROM = 3;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void windGoesWhilePeopleTakeTurns(int seed) {
        Seating seating = new Seating(seed);
        assertLowered(
                seating.scene(SECONDS)
                        .talker(Sounds.MAN.inTurn(0, 2, 2), seating.seat(0))
                        .talker(Sounds.WOMAN.inTurn(1, 2, 2), seating.seat(2)),
                seed);
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 5})
    void windGoesWhileSomeoneWalks(int seed) {
        Seating seating = new Seating(seed);
        assertLowered(
                seating.scene(SECONDS).talker(Sounds.MAN, Motion.pacing(seating.seat(0), seating.seat(1), 4)), seed);
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 7, 8})
    void aGustThatIsFarStrongerThanTheWindBeforeIsNotTakenForAVowel(int seed) {
        Seating seating = new Seating(seed);
        Scene scene = seating.scene(6)
                .talker(Sounds.WOMAN, seating.seat(0))
                .microphones(CENTRE.line(2, 0.07))
                .build();
        double[] strengths = {0.4, 0.4, 0.4, 0.4, 0.4, 0.4, 0.4, 0.4, 0.4, 0.4, 1, 1, 0.4};
        float[][] input = withWind(scene, strengths, new Random(seed));

        assertThat(gainDb(scene, input, Runs.enhance(Runs.settings(scene), input)))
                .isGreaterThan(3);
    }

    /** Every 2 s another microphone is in the wind, and the others are 20 dB less so. The mean of all gains 6 dB. */
    @ParameterizedTest
    @ValueSource(ints = {9, 10, 11})
    void theMicrophonesThatAreOutOfTheWindAreFollowed(int seed) {
        Seating seating = new Seating(seed);
        Scene scene = seating.scene(SECONDS)
                .talker(Sounds.MAN, seating.seat(0))
                .microphones(CENTRE.circle(4, 0.035))
                .build();
        Random random = new Random(seed);
        float[][] input = scene.mixture();
        for (int microphone = 0; microphone < input.length; microphone++) {
            double[] strengths = new double[2 * SECONDS + 1];
            for (int step = 0; step < strengths.length; step++) {
                strengths[step] = (step / 4 + 1) % input.length == microphone ? 0.8 : 0;
            }
            addWind(scene, strengths, random, input[microphone]);
        }

        assertThat(gainDb(scene, input, Runs.enhance(Runs.settings(scene), input)))
                .isGreaterThan(9);
    }

    private static void assertLowered(Scene.Builder people, int seed) {
        Scene scene = people.microphones(CENTRE.circle(4, 0.035)).build();
        Random random = new Random(seed);
        float[][] input = withWind(scene, random.doubles(2 * SECONDS + 1).toArray(), random);
        float[] output = Runs.enhance(Runs.settings(scene), input);

        assertThat(gainDb(scene, input, output)).isGreaterThan(6);
        assertThat(Runs.lostShare(scene.talker()[0], output, FROM, SECONDS)).isLessThan(0.03);
    }

    private static double gainDb(Scene scene, float[][] input, float[] output) {
        float[] voice = scene.talker()[0];
        return SiSdr.db(voice, output, FROM * RATE, voice.length)
                - SiSdr.db(voice, input[0], FROM * RATE, voice.length);
    }

    /** The wind has a strength for each half second. */
    private static float[][] withWind(Scene scene, double[] strengths, Random random) {
        for (float[] microphone : scene.mixture()) {
            addWind(scene, strengths, random, microphone);
        }
        return scene.mixture();
    }

    private static void addWind(Scene scene, double[] strengths, Random random, float[] microphone) {
        int seconds = strengths.length / 2;
        float[] wind = wind(strengths, random);
        double aboveDb = Runs.powerDb(scene.talker()[0], 0, seconds) - Runs.powerDb(wind, 0, seconds);
        Rows.add(wind, (float) Math.pow(10, aboveDb / 20), microphone);
    }

    /** A rumble below 150 Hz, whose level glides over 25 dB from one half second's strength to the next. */
    private static float[] wind(double[] strengths, Random random) {
        float[] samples = new float[strengths.length / 2 * RATE];
        double step = 2 * Math.PI * 150 / RATE;
        double dull = 0;
        double duller = 0;
        for (int n = 0; n < samples.length; n++) {
            double position = 2.0 * n / RATE;
            int before = (int) position;
            double strength = strengths[before] + (position - before) * (strengths[before + 1] - strengths[before]);
            dull += step * (random.nextGaussian() - dull);
            duller += step * (dull - duller);
            samples[n] = (float) (duller * Math.pow(10, 25 * strength / 20));
        }
        return samples;
    }
}
