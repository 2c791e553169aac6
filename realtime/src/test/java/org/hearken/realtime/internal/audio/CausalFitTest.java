package org.hearken.realtime.internal.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CausalFitTest {
    private static final int FRAME = 160;
    private static final int BINS = FRAME / 2 + 1;

    private final float[] weights = new float[BINS];
    private final float[][] gains = new float[2][BINS];

    /** The weights span the 40 dB that the post-filter's can. */
    private void draw(Random random) {
        for (int bin = 0; bin < BINS; bin++) {
            weights[bin] = (float) Math.pow(10, 4 * random.nextDouble());
            gains[0][bin] = random.nextFloat();
            gains[1][bin] = -random.nextFloat();
        }
    }

    /** Half the derivative of the weighted squared error by one tap, over the sum of the weights. */
    private double slope(float[] goal, float[] taps, int ahead, int by) {
        double slope = 0;
        double total = 0;
        for (int all = 0; all < FRAME; all++) {
            int bin = Math.min(all, FRAME - all);
            double angle = 2 * Math.PI * all / FRAME;
            double error = -goal[bin] * Math.cos(angle * (by - ahead));
            for (int tap = 0; tap < taps.length; tap++) {
                error += taps[tap] * Math.cos(angle * (by - tap));
            }
            slope += weights[bin] * error;
            total += weights[bin];
        }
        return slope / total;
    }

    @ParameterizedTest
    @CsvSource({"69, 12, 1", "69, 0, 2", "52, 9, 3", "70, 19, 4", "1, 0, 5"})
    void noTapCouldLowerTheWeightedError(int length, int ahead, int seed) {
        CausalFit fit = new CausalFit(FRAME, length, ahead);
        float[][] taps = new float[2][length];
        Random random = new Random(seed);
        for (int round = 0; round < 3; round++) {
            draw(random);
            fit.fit(weights, gains, taps);

            for (int row = 0; row < 2; row++) {
                for (int tap = 0; tap < length; tap++) {
                    assertThat(slope(gains[row], taps[row], ahead, tap)).isCloseTo(0, within(1e-5));
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "12, 2"})
    void evenGainsGiveAPureDelay(int ahead, int seed) {
        draw(new Random(seed));
        Arrays.fill(gains[0], 0.5f);
        Arrays.fill(gains[1], 0);
        float[][] taps = new float[2][69];
        new CausalFit(FRAME, 69, ahead).fit(weights, gains, taps);

        float[] delay = new float[69];
        delay[ahead] = 0.5f;
        assertThat(taps[0]).containsExactly(delay, within(1e-3f));
        assertThat(taps[1]).containsExactly(new float[69], within(0f));
    }
}
