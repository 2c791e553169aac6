package org.hearken.realtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hearken.media.room.Scene.CENTRE;
import static org.hearken.realtime.Runs.RATE;

import java.util.Random;
import org.hearken.media.metrics.SiSdr;
import org.hearken.media.room.Motion;
import org.hearken.media.room.Scene;
import org.hearken.media.room.Sounds;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Wind that is as loud as the voice. Averaging the four microphones would lower it by 6 dB. */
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

    private static void assertLowered(Scene.Builder people, int seed) {
        Scene scene = people.microphones(CENTRE.circle(4, 0.035)).build();
        float[] voice = scene.talker()[0];
        float[][] input = scene.mixture();
        Random random = new Random(seed);
        double[] strengths = random.doubles(2 * SECONDS + 1).toArray();
        for (float[] microphone : input) {
            float[] wind = wind(strengths, random);
            float gain = (float) Math.pow(10, (Runs.powerDb(voice, 0, SECONDS) - Runs.powerDb(wind, 0, SECONDS)) / 20);
            for (int n = 0; n < wind.length; n++) {
                microphone[n] += gain * wind[n];
            }
        }
        float[] output = Runs.enhance(Runs.settings(scene), input);

        int from = FROM * RATE;
        assertThat(SiSdr.db(voice, output, from, voice.length) - SiSdr.db(voice, input[0], from, voice.length))
                .isGreaterThan(6);
        assertThat(Runs.lostShare(voice, output, FROM, SECONDS)).isLessThan(0.03);
    }

    /** A rumble below 150 Hz, whose level glides over 25 dB from one half second's strength to the next. */
    private static float[] wind(double[] strengths, Random random) {
        float[] samples = new float[SECONDS * RATE];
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
