package org.hearken.realtime.internal.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Each kind equals plain convolution, and gives the same bits however the signal is cut. */
class FirTest {
    private interface Run {
        void add(float[] sums, int from, int to);
    }

    @Test
    void theQuantumBeingFilled() {
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            int quantum = 1 + random.nextInt(300);
            float[] taps = noise(random, quantum);
            int origin = random.nextInt(50);
            float[] signal = noise(random, origin + quantum);
            Arrays.fill(signal, 0, origin, Float.NaN);
            Fir fir = new Fir(quantum);

            check(
                    random,
                    taps,
                    signal,
                    origin,
                    origin,
                    (sums, from, to) -> fir.add(taps, signal, origin, sums, from, to));
        }
    }

    @Test
    void tapsThatAreTheSameForwardsAndBackwards() {
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            int reach = random.nextInt(random.nextBoolean() ? 10 : 400);
            float[] side = noise(random, reach + 1);
            float[] taps = new float[2 * reach + 1];
            for (int tap = 0; tap <= reach; tap++) {
                taps[tap] += side[tap];
                taps[2 * reach - tap] += side[tap];
            }
            int origin = 2 * reach + random.nextInt(3);
            float[] signal = noise(random, origin + 1 + random.nextInt(300));
            EvenFir fir = new EvenFir(reach, signal.length - origin);

            check(random, taps, signal, 0, origin, (sums, from, to) -> {
                fir.load(signal, origin, from, to);
                fir.add(side, sums);
            });
        }
    }

    @Test
    void tapsThatLieAStrideApart() {
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            int stride = 1 + random.nextInt(18);
            float[][] filters = {noise(random, 1 + random.nextInt(80))};
            float[] taps = new float[(filters[0].length - 1) * stride + 1];
            for (int tap = 0; tap < filters[0].length; tap++) {
                taps[tap * stride] = filters[0][tap];
            }
            int origin = taps.length - 1 + random.nextInt(3);
            float[] signal = noise(random, origin + 1 + random.nextInt(300));
            StridedFir fir = new StridedFir(filters[0].length, stride, signal.length - origin);

            check(
                    random,
                    taps,
                    signal,
                    0,
                    origin,
                    (sums, from, to) -> fir.add(filters, signal, origin, new float[][] {sums}, from, to));
        }
    }

    private static void check(Random random, float[] taps, float[] signal, int oldest, int origin, Run run) {
        float[] before = noise(random, signal.length - origin);
        float[] whole = before.clone();
        run.add(whole, 0, whole.length);
        float[] cut = before.clone();
        int from = 0;
        while (from < cut.length) {
            int to = Math.min(cut.length, from + random.nextInt(random.nextBoolean() ? 8 : 100));
            run.add(cut, from, to);
            from = to;
        }

        assertThat(cut).isEqualTo(whole);
        float[] expected = new float[whole.length];
        for (int n = 0; n < whole.length; n++) {
            double sum = before[n];
            for (int k = 0; k < taps.length && origin + n - k >= oldest; k++) {
                sum += (double) taps[k] * signal[origin + n - k];
            }
            expected[n] = (float) sum;
        }
        assertThat(whole).containsExactly(expected, within(1e-4f));
    }

    private static float[] noise(Random random, int length) {
        float[] values = new float[length];
        for (int i = 0; i < length; i++) {
            values[i] = random.nextFloat() - 0.5f;
        }
        return values;
    }
}
