package org.hearken.core.internal.gapfastmnmf;

/**
 * The moments of generalised inverse Gaussian distributions of one shape, {@code x^(shape - 1) exp(-rho x - tau / x)}.
 *
 * <p>With {@code s = sqrt(rho tau)} and {@code r = s K_shape(2 s) / K_(shape - 1)(2 s)}, the harmonic mean is {@code r
 * / rho} and the mean is {@code (shape + s^2 / r) / rho}. As tau vanishes, r tends to {@code shape - 1} and these become
 * the moments of a gamma distribution. Immutable.
 */
final class Gig {
    private static final int TABLE_STEPS = 2048;
    private static final double SMALLEST_ROOT = 1e-15;

    /** The integrand of a Bessel function is dropped where it has fallen by e to this power. */
    private static final double NEGLIGIBLE_EXPONENT = 40;

    private final double shape;

    /** {@code r - s} against {@code s / (s + shape)}, in which it is smooth if the shape is at least two. */
    private final double[] table;

    Gig(double shape) {
        this.shape = shape;
        table = new double[shape < 2 ? 0 : TABLE_STEPS + 2];
        for (int step = 0; step < table.length; step++) {
            double root = shape * step / (TABLE_STEPS - step);
            table[step] = step == 0 ? shape - 1 : step >= TABLE_STEPS ? (2 * shape - 1) / 4 : exactRatio(root) - root;
        }
    }

    double shape() {
        return shape;
    }

    /** Writes {@code E[x]} and {@code 1 / E[1 / x]} at one index. */
    void moments(double rho, double tau, float[] means, float[] harmonicMeans, int index) {
        double root = Math.max(SMALLEST_ROOT, Math.sqrt(rho * tau));
        double ratio = table.length == 0 ? exactRatio(root) : tabulatedRatio(root);
        means[index] = (float) ((shape + root * root / ratio) / rho);
        harmonicMeans[index] = (float) (ratio / rho);
    }

    private double tabulatedRatio(double root) {
        double position = TABLE_STEPS * root / (root + shape);
        int step = (int) position;
        return root + table[step] + (position - step) * (table[step + 1] - table[step]);
    }

    /**
     * Integrates {@code exp(x) K_v(x) = integral of exp(-x (cosh t - 1)) cosh(v t)} for both orders by the trapezoid
     * rule, whose error falls faster than any power of the step for such an integrand.
     */
    private double exactRatio(double root) {
        double step = 0.3 / Math.sqrt(1 + shape + 2 * root);
        double above = 0.5;
        double below = 0.5;
        double decay = 0;
        for (int point = 1; decay < NEGLIGIBLE_EXPONENT + (shape + 1) * point * step; point++) {
            double t = point * step;
            decay = 4 * root * Math.pow(Math.sinh(t / 2), 2);
            above += Math.exp(-decay) * Math.cosh(shape * t);
            below += Math.exp(-decay) * Math.cosh((shape - 1) * t);
        }
        return root * above / below;
    }
}
