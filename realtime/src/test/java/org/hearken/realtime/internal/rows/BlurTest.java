package org.hearken.realtime.internal.rows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.hearken.core.numerics.field.MatrixField;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test runs on the loops and on the kernels. */
class BlurTest {
    private static final int DEEPEST = 6;
    private static final int PADDING = 5;

    private final Random random = new Random(1);

    private static Blur blur(boolean onKernels, int bins) {
        return onKernels ? Blur.vectorised(bins) : new Blur(bins);
    }

    private void fill(float[] row) {
        for (int bin = 0; bin < row.length; bin++) {
            row[bin] = random.nextFloat();
        }
    }

    private static double[] smoothed(float[] row, int bins, int depth) {
        double[] values = new double[row.length];
        Arrays.setAll(values, bin -> row[bin]);
        return PlainBlur.smoothed(values, bins, depth);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anImpulseBecomesATriangle(boolean onKernels) {
        for (int depth = 0; depth <= DEEPEST; depth++) {
            float[] row = new float[301];
            row[150] = 1;
            blur(onKernels, row.length).apply(row, depth);
            double reach = 1 << depth;
            for (int bin = 0; bin < row.length; bin++) {
                assertThat((double) row[bin]).isEqualTo(Math.max(0, reach - Math.abs(bin - 150)) / (reach * reach));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void rowsOfAnyLengthKeepTheirPadding(boolean onKernels) {
        for (int bins : new int[] {1, 2, 7, 16, 33, 64, 65, 200}) {
            for (int depth = 0; depth <= DEEPEST; depth++) {
                float[] row = new float[bins + PADDING];
                fill(row);
                double[] expected = smoothed(row, bins, depth);
                blur(onKernels, bins).apply(row, depth);
                for (int bin = 0; bin < row.length; bin++) {
                    assertThat((double) row[bin]).isCloseTo(expected[bin], within(1e-6));
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBlendedCovarianceStaysHermitian(boolean onKernels) {
        int bins = 40;
        MatrixField covariance = new MatrixField(2, 2, bins);
        fill(covariance.im(1, 0));
        float[] before = covariance.im(1, 0).clone();
        double[] smoothed = smoothed(before, bins, 3);
        blur(onKernels, bins).blend(covariance, 0.75f, 0.5f, 3);
        for (int bin = 0; bin < bins; bin++) {
            float entry = covariance.im(1, 0)[bin];
            assertThat((double) entry).isCloseTo(0.75 * before[bin] + 0.5 * smoothed[bin], within(1e-6));
            assertThat(covariance.im(0, 1)[bin]).isEqualTo(-entry);
        }
    }
}
