package org.hearken.core.numerics.fft;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RealFftTest {
    @ParameterizedTest
    @ValueSource(
            ints = {
                4, 8, 12, 16, 24, 64, 216, 480, 512, 768, 1024, 1152, 1536, 2048, 2560, 6144, 8192, 9216, 12288, 32768
            })
    void matchesTheDefinitionAndInverts(int size) {
        check(new RealFft(size));
        check(RealFft.vectorised(size));
    }

    private static void check(RealFft fft) {
        int size = fft.size();
        Random random = new Random(size);
        float[] samples = new float[size];
        for (int i = 0; i < size; i++) {
            samples[i] = (float) random.nextGaussian();
        }
        float[] re = new float[fft.bins()];
        float[] im = new float[fft.bins()];
        fft.forward(samples, re, im);

        for (int bin = fft.bins() - 1; bin >= 0; bin -= 1 + size / 97) {
            double sumRe = 0;
            double sumIm = 0;
            for (int i = 0; i < size; i++) {
                sumRe += samples[i] * Math.cos(2 * Math.PI * bin * i / size);
                sumIm -= samples[i] * Math.sin(2 * Math.PI * bin * i / size);
            }
            assertThat(Math.hypot(re[bin] - sumRe, im[bin] - sumIm)).isLessThan(1e-5 * Math.sqrt(size));
        }
        float[] back = new float[size];
        im[0] = 1;
        im[size / 2] = 1;
        fft.inverse(re, im, back);
        assertThat(IntStream.range(0, size)
                        .mapToDouble(i -> Math.abs(back[i] - samples[i]))
                        .max()
                        .orElseThrow())
                .isLessThanOrEqualTo(1e-5);
    }
}
