package org.hearken.core.internal.gapfastmnmf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GigTest {
    private final float[] mean = new float[1];
    private final float[] harmonic = new float[1];

    /** The mean and the harmonic mean, by summing the density itself over the logarithm of x. */
    static double[] integrated(double shape, double rho, double tau) {
        double mode = (shape + Math.sqrt(shape * shape + 4 * rho * tau)) / (2 * rho);
        double step = Math.min(0.02, 0.2 / Math.sqrt(rho * mode + tau / mode));
        double[] sums = new double[3];
        for (int point = -1000; point <= 1000; point++) {
            double x = mode * Math.exp(point * step);
            double density = Math.exp(shape * point * step - rho * (x - mode) - tau * (1 / x - 1 / mode));
            sums[0] += density;
            sums[1] += density * x;
            sums[2] += density / x;
        }
        return new double[] {sums[1] / sums[0], sums[0] / sums[2]};
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.00125, 5, 10})
    void momentsAreThoseOfTheDensity(double shape) {
        Gig gig = new Gig(shape);
        for (double rho = 0.01; rho < 1e8; rho *= 37) {
            for (double tau = 0.01; tau < 1e8; tau *= 23) {
                gig.moments(rho, tau, mean, harmonic, 0);
                double[] expected = integrated(shape, rho, tau);
                assertThat((double) mean[0]).isCloseTo(expected[0], withinPercentage(1e-3));
                assertThat((double) harmonic[0]).isCloseTo(expected[1], withinPercentage(1e-3));
            }
        }
    }

    @Test
    void withoutTauTheyAreThoseOfAGammaDistribution() {
        new Gig(5).moments(2, 0, mean, harmonic, 0);
        assertThat(mean).containsExactly(2.5f);
        assertThat(harmonic).containsExactly(2);
        new Gig(0.00125).moments(2, 0, mean, harmonic, 0);
        assertThat(mean[0]).isBetween(0.00125f / 2, 0.01f);
        assertThat(harmonic[0]).isBetween(0f, 1e-20f);
    }
}
