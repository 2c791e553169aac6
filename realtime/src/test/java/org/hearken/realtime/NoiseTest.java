package org.hearken.realtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hearken.media.room.Scene.CENTRE;
import static org.hearken.realtime.Runs.BEHIND;
import static org.hearken.realtime.Runs.FRONT;
import static org.hearken.realtime.Runs.RATE;

import java.util.Arrays;
import org.hearken.core.numerics.fft.RealFft;
import org.hearken.media.metrics.SiSdr;
import org.hearken.media.room.Room;
import org.hearken.media.room.Scene;
import org.hearken.media.room.Sound;
import org.hearken.media.room.Sounds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is removed, and what is left alone. */
class NoiseTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void removesNoiseThatIsLouderThanTheTalker(int seed) {
        Seating seating = new Seating(seed);
        Scene scene = seating.scene(9)
                .talker(Sounds.MAN, seating.seat(1))
                .noise(Sounds.MACHINE, seating.corner(), -8)
                .diffuseNoise(25)
                .build();
        float[] output = Runs.enhance(scene);

        assertThat(scene.gainDb(output, 5)).isGreaterThan(11);
        assertThat(Runs.levelDb(scene.talker()[0], output, 5, 9)).isBetween(-3.0, 1.0);
    }

    /** One scene differs by up to 4 dB either way, so the two orders are compared by their means. */
    @Test
    void removesAClatterThatNeverStopsWhicheverIsHeardFirst() {
        double[] meanGains = new double[2];
        int seeds = 4;
        for (int seed = 1; seed <= seeds; seed++) {
            Seating seating = new Seating(seed);
            for (int first = 0; first < 2; first++) {
                Scene scene = seating.scene(12)
                        .talker(Sounds.MAN.during(2 * first, 12), seating.seat(1))
                        .noise(Sounds.CLATTER.during(2 - 2 * first, 12), seating.corner(), 0)
                        .diffuseNoise(25)
                        .build();
                float[] output = Runs.enhance(scene);
                meanGains[first] += scene.gainDb(output, 7) / seeds;

                assertThat(scene.gainDb(output, 7)).as("seed %d", seed).isGreaterThan(7);
                assertThat(Runs.lostShare(scene.talker()[0], output, 7, 12)).isLessThan(0.05);
            }
        }

        assertThat(Math.min(meanGains[0], meanGains[1])).isGreaterThan(10);
        assertThat(meanGains[0]).isCloseTo(meanGains[1], within(2.0));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4})
    void lowersSteadyNoiseWithinASecondBeforeAnyVoice(int microphones) {
        Scene scene = Scene.builder(RATE, 3)
                .microphones(CENTRE.circle(microphones, 0.05))
                .talker(Sounds.MAN.during(2, 3), FRONT)
                .noise(Sounds.MACHINE, BEHIND, 5)
                .build();
        float[] output = Runs.enhance(scene);

        assertThat(Runs.powerDb(output, 1, 2)).isLessThan(Runs.powerDb(scene.mixture()[0], 1, 2) - 6);
        assertThat(Runs.levelDb(scene.talker()[0], output, 2, 2.5)).isGreaterThan(-3);
    }

    /** These voices hardly pause, so their reverberation could pass for noise. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void leavesCleanSpeechAlone(boolean woman) {
        Scene scene = clean(woman, 10);

        assertThat(scene.siSdrDb(Runs.enhance(scene), 4, 9.9)).isGreaterThan(25);
    }

    /** Until the first pause, the least power so far is the voice's own. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void leavesCleanSpeechAloneThatBeginsWithinASentence(boolean woman) {
        Scene scene = clean(woman, 9);
        for (int from = RATE; from <= 6 * RATE; from += RATE) {
            float[][] late = Runs.excerpt(scene.mixture(), from, from + 2 * RATE);
            float[] voice = Arrays.copyOfRange(scene.talker()[0], from, from + 2 * RATE);

            assertThat(SiSdr.db(voice, Runs.enhance(Runs.settings(scene), late), 0, 19 * RATE / 10))
                    .as("from second %d", from / RATE)
                    .isGreaterThan(20);
        }
    }

    private static Scene clean(boolean woman, double seconds) {
        return Scene.builder(RATE, seconds)
                .talker(woman ? Sounds.WOMAN : Sounds.MAN, FRONT)
                .diffuseNoise(30)
                .build();
    }

    /** Which sound is heard first is luck, so each start is a new draw. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.05, 0.1, 0.15, 0.2, 0.25})
    void doesNotTakeClatterForTheUpperBandsOfADrownedVoice(double start) {
        Scene scene = Scene.builder(16_000, 10)
                .microphones(Scene.CENTRE.circle(4, 0.08))
                .talker(Sounds.WOMAN, Scene.CENTRE.toward(30, 0.8))
                .noise(Sounds.MACHINE, Scene.CENTRE.toward(150, 1.4), 0)
                .noise(Sounds.CLATTER, Scene.CENTRE.toward(265, 1.5), 9)
                .diffuseNoise(20)
                .build();
        int skipped = (int) (start * 16_000);
        float[][] late = Runs.excerpt(scene.mixture(), skipped, scene.frames());
        float[] output = new float[scene.frames()];
        System.arraycopy(Runs.enhance(Runs.settings(scene), late), 0, output, skipped, late[0].length);

        assertThat(scene.gainDb(output, 5)).isGreaterThan(7);
    }

    /** An "s" has no pitch and comes between the vowels, so only its direction says whose it is. */
    @Test
    void keepsTheSibilantsInSteadyNoise() {
        for (Sound noise : new Sound[] {Sounds.MACHINE, Sounds.HISS}) {
            Scene scene = Scene.builder(RATE, 10)
                    .talker(Sounds.MAN, FRONT)
                    .noise(noise, BEHIND, 3)
                    .diffuseNoise(15)
                    .build();

            assertThat(Runs.levelDb(Runs.treble(scene.talker()[0]), Runs.treble(Runs.enhance(scene)), 4, 10))
                    .isGreaterThan(-8);
        }
    }

    @Test
    void strengthCapsTheAttenuation() {
        Scene scene = withPause();
        double before = Runs.powerDb(scene.mixture()[0], 6, 9);
        float[] capped = Runs.enhance(Runs.settings(scene).withStrengthDb(6), scene.mixture());

        assertThat(before - Runs.powerDb(capped, 6, 9)).isBetween(5.0, 6.05);
        assertThat(before - Runs.powerDb(Runs.enhance(scene), 6, 9)).isGreaterThan(15);
    }

    /** Musical noise is isolated peaks in time and frequency, which raise the kurtosis of what is left. */
    @Test
    void leavesNoMusicalNoise() {
        Scene scene = withPause();

        assertThat(spectralKurtosis(Runs.enhance(scene))).isLessThan(1.5 * spectralKurtosis(scene.mixture()[0]));
    }

    private static Scene withPause() {
        return Scene.builder(RATE, 9)
                .talker(Sounds.MAN.during(0, 5), FRONT)
                .noise(Sounds.HISS, BEHIND, 3)
                .diffuseNoise(10)
                .build();
    }

    /** The mean over bins of a power's second moment over its squared mean, in the pause; 2 for Gaussian noise. */
    private static double spectralKurtosis(float[] signal) {
        RealFft fft = new RealFft(512);
        float[] frame = new float[fft.size()];
        float[] re = new float[fft.bins()];
        float[] im = new float[fft.bins()];
        double[] sums = new double[fft.bins()];
        double[] squares = new double[fft.bins()];
        int frames = 0;
        for (int start = 6 * RATE; start + 2 * frame.length < signal.length; start += 256, frames++) {
            for (int i = 0; i < frame.length; i++) {
                frame[i] = signal[start + i] * (float) (1 - Math.cos(2 * Math.PI * i / frame.length));
            }
            fft.forward(frame, re, im);
            for (int bin = 0; bin < re.length; bin++) {
                double power = (double) re[bin] * re[bin] + (double) im[bin] * im[bin];
                sums[bin] += power;
                squares[bin] += power * power;
            }
        }
        double kurtosis = 0;
        for (int bin = 0; bin < re.length; bin++) {
            kurtosis += frames * squares[bin] / (sums[bin] * sums[bin]) / re.length;
        }
        return kurtosis;
    }

    @Test
    void moreLatencySoundsCleaner() {
        Scene scene = Runs.machine(RATE, 8).build();
        double quick = scene.gainDb(Runs.enhance(Runs.settings(scene).withLatencyMs(1), scene.mixture()), 4, 7.9);
        double patient = scene.gainDb(Runs.enhance(Runs.settings(scene).withLatencyMs(32), scene.mixture()), 4, 7.9);

        assertThat(quick).isGreaterThan(7);
        assertThat(patient).isGreaterThan(quick + 0.5);
    }

    @ParameterizedTest
    @CsvSource({"1, 30", "2, 30", "2, 12"})
    void dereverbKeepsTheEarlySoundAndAddsNoDelay(int people, double noiseBelowDb) {
        Scene.Builder room = Scene.builder(RATE, 12).room(new Room(6, 5, 2.8, 0.7));
        if (people == 1) {
            room.talker(Sounds.MAN, BEHIND);
        } else {
            room.talker(Sounds.MAN.inTurn(0, 2, 2.5), BEHIND).talker(Sounds.WOMAN.inTurn(1, 2, 2.5), FRONT);
        }
        Scene scene = room.diffuseNoise(noiseBelowDb).build();
        try (Enhancer plain = Enhancer.prepare(Runs.settings(scene));
                Enhancer dry = Enhancer.prepare(Runs.settings(scene).withDereverb(true))) {
            double without = SiSdr.db(scene.earlyTalker(), Runs.enhance(plain, scene.mixture()), 6 * RATE, 11 * RATE);
            double with = SiSdr.db(scene.earlyTalker(), Runs.enhance(dry, scene.mixture()), 6 * RATE, 11 * RATE);

            assertThat(with).isGreaterThan(without + 2);
            assertThat(dry.latencyFrames()).isEqualTo(plain.latencyFrames());
        }
    }

    @Test
    void oneMicrophoneLowersSteadyNoiseAndSaysWhatItCannotDo() {
        Scene scene = Runs.machine(RATE, 8).microphones(CENTRE.line(1, 0)).build();
        try (Enhancer enhancer = Enhancer.prepare(Runs.settings(scene))) {
            assertThat(scene.gainDb(Runs.enhance(enhancer, scene.mixture()), 4)).isGreaterThan(3);
            assertThat(enhancer.status().notices()).anyMatch(notice -> notice.contains("one microphone"));
        }
    }
}
