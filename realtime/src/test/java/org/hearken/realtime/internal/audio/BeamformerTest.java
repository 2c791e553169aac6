package org.hearken.realtime.internal.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.hearken.core.numerics.fft.RealFft;
import org.hearken.realtime.internal.link.Filter;
import org.hearken.realtime.internal.link.FilterExchange;
import org.hearken.realtime.internal.link.Layout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BeamformerTest {
    /** Each quantum comes whole with that chance, and else frame by frame. The second filter takes over half-way. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 1})
    void equalsDirectConvolutionWithNoBlockDelay(double chanceOfWhole) {
        Layout layout = Layout.of(8000, 3, 1, 8, false);
        int quantum = layout.quantum();
        int fade = layout.samples(0.024) / quantum * quantum;
        Random random = new Random(1);
        float[][] firstTaps = noise(random, layout.taps());
        float[][] secondTaps = noise(random, layout.taps());
        float[][] input = noise(random, 4 * layout.taps());
        FilterExchange exchange = new FilterExchange(layout);
        Beamformer beamformer = new Beamformer(layout, exchange, filter(layout, exchange, firstTaps));
        Filter second = filter(layout, exchange, secondTaps);
        second.effectiveFrom = 2L * layout.taps();
        exchange.publish(second);
        float[] kept = new float[input[0].length];
        float[] removed = new float[kept.length];

        for (int start = 0; start < kept.length; start += quantum) {
            int step = random.nextDouble() < chanceOfWhole ? quantum : 1;
            for (int from = 0; from < quantum; from += step) {
                for (int microphone = 0; microphone < input.length; microphone++) {
                    System.arraycopy(
                            input[microphone],
                            start + from,
                            beamformer.input[microphone],
                            beamformer.origin + from,
                            step);
                }
                if (from == 0) {
                    beamformer.begin(step == quantum);
                }
                beamformer.split(0, from, from + step, kept, removed, start);
            }
            beamformer.advance(start + quantum);
        }

        for (int n = 0; n < kept.length; n++) {
            double share = Math.max(0, Math.min(1, (n + 1.0 - second.effectiveFrom) / fade));
            double expected = (1 - share) * convolved(firstTaps, input, n) + share * convolved(secondTaps, input, n);
            float delayed = n < layout.beamLookAhead() ? 0 : input[1][n - layout.beamLookAhead()];
            assertThat((double) removed[n]).isCloseTo(expected, within(1e-5));
            assertThat(kept[n] + removed[n]).isCloseTo(delayed, within(1e-6f));
        }
    }

    private static Filter filter(Layout layout, FilterExchange exchange, float[][] taps) {
        Filter filter = exchange.claim();
        filter.references[0] = 1;
        filter.learned = true;
        filter.setTaps(0, taps, new RealFft(2 * layout.quantum()));
        return filter;
    }

    private static double convolved(float[][] taps, float[][] input, int n) {
        double sum = 0;
        for (int microphone = 0; microphone < input.length; microphone++) {
            for (int tap = 0; tap <= Math.min(n, taps[microphone].length - 1); tap++) {
                sum += (double) taps[microphone][tap] * input[microphone][n - tap];
            }
        }
        return sum;
    }

    private static float[][] noise(Random random, int length) {
        float[][] values = new float[3][length];
        for (int i = 0; i < 3 * length; i++) {
            values[i % 3][i / 3] = 0.1f * (float) random.nextGaussian();
        }
        return values;
    }
}
