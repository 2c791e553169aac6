package org.hearken.realtime.internal.learn.roles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.hearken.realtime.internal.learn.places.Onset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A script has a letter for each onset: a Vowel, a Whispered one, a Hiss, and a Strike, Bark or Thump that has borrowed
 * a vowel.
 */
class TimbreTest {
    private final Onset onset = new Onset();

    private Timbre after(String script, Timbre timbre) {
        for (char kind : script.toCharArray()) {
            onset.voicing = kind == 'W' || kind == 'H' ? 0 : 1;
            onset.abruptness = kind == 'S' ? 0.9f : 0.5f;
            onset.depth = kind == 'B' ? 0 : kind == 'T' ? 1 : 0.3f;
            for (int band = 0; band < Onset.BANDS; band++) {
                onset.bands[band] = (band < 4) == (kind == 'H') ? 0 : 10;
            }
            timbre.add(onset);
        }
        return timbre;
    }

    private float points(String script) {
        return after(script, new Timbre()).points();
    }

    @ParameterizedTest
    @ValueSource(strings = {"VVH", "WWH"})
    void whatGoesFromVowelToHissIsSpeechWithOrWithoutPitch(String syllable) {
        assertThat(points(syllable.repeat(6))).isGreaterThan(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"V", "H", "S", "B", "T"})
    void whatIsAlwaysTheSameIsNoiseHoweverVoiced(String sound) {
        assertThat(points(sound.repeat(18))).isLessThan(-2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"S", "B", "T"})
    void aShapeThatSpeechLacksCountsAgainstIt(String sound) {
        assertThat(points(sound.repeat(18))).isLessThan(points("V".repeat(18)) - 2);
    }

    @Test
    void fewOnsetsSayLittle() {
        assertThat(points("")).isZero();
        assertThat(points("HH")).isBetween(points("H".repeat(18)) / 2, 0f);
    }

    @Test
    void theLatestOnsetsCountMostAndClearingForgetsTheRest() {
        assertThat(points("S".repeat(200) + "VVH".repeat(15))).isPositive();

        Timbre cleared = after("S".repeat(20), new Timbre());
        cleared.clear();
        assertThat(after("VHV", cleared).points()).isCloseTo(points("VHV"), within(1e-5f));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void varietyIsTheWeightedMeanOverAllPairs(int seed) {
        Random random = new Random(seed);
        Timbre timbre = new Timbre();
        double[][] shares = new double[12][Onset.BANDS];
        double[] weights = new double[shares.length];
        for (int i = 0; i < shares.length; i++) {
            double size = 0;
            for (int band = 0; band < Onset.BANDS; band++) {
                onset.bands[band] = (float) (20 * Math.pow(random.nextDouble(), 4));
                size += onset.bands[band];
            }
            for (int band = 0; band < Onset.BANDS; band++) {
                shares[i][band] = onset.bands[band] / size;
            }
            weights[i] = Math.pow(Timbre.MEMORY, shares.length - 1 - i) * size / (size + Timbre.HALF_SIZE);
            timbre.add(onset);
        }
        double overlaps = 0;
        double total = 0;
        for (int i = 0; i < shares.length; i++) {
            for (int j = 0; j < i; j++) {
                total += weights[i] * weights[j];
                for (int band = 0; band < Onset.BANDS; band++) {
                    overlaps += weights[i] * weights[j] * Math.sqrt(shares[i][band] * shares[j][band]);
                }
            }
        }

        assertThat((double) timbre.variety()).isCloseTo(1 - overlaps / total, within(1e-4));
    }
}
