package org.hearken.core.internal.wavenumber;

import java.util.Arrays;

/**
 * Equation (23): the positive semidefinite tri-diagonal matrix nearest to {@code v v^T}, for a real vector. That of a
 * complex one follows from its magnitudes, with its phases put back.
 *
 * <p>Such a matrix is a sum of positive semidefinite 2 by 2 blocks along the diagonal. Each in turn becomes the nearest
 * one to what the others leave, which converges because the problem is convex, and is semidefinite at every step. One
 * instance serves one thread.
 */
final class NearestTridiagonal {
    private static final int MOST_SWEEPS = 200;
    private static final double TOLERANCE = 1e-5;

    // Block m covers rows m and m + 1. It is kept at index m + 1, between blocks of zeros.
    private final double[] upper;
    private final double[] lower;
    private final double[] corner;

    /** The only entry of a matrix of size one, which has no blocks. */
    private double single;

    NearestTridiagonal(int size) {
        upper = new double[size + 1];
        lower = new double[size + 1];
        corner = new double[size + 1];
    }

    void project(double[] vector) {
        Arrays.fill(upper, 0);
        Arrays.fill(lower, 0);
        single = vector.length == 1 ? vector[0] * vector[0] : 0;
        double trace = 0;
        for (double value : vector) {
            trace += value * value;
        }
        double change = Double.POSITIVE_INFINITY;
        for (int sweep = 0; sweep < MOST_SWEEPS && change > TOLERANCE * trace; sweep++) {
            change = 0;
            // Every other block first: they do not wait for each other.
            for (int first = 0; first < 2; first++) {
                for (int m = first; m + 1 < vector.length; m += 2) {
                    change += projectBlock(m, vector[m], vector[m + 1]);
                }
            }
        }
    }

    private double projectBlock(int m, double first, double second) {
        double a = first * first - lower[m];
        double b = first * second;
        double c = second * second - upper[m + 2];
        double middle = (a + c) / 2;
        double radius = Math.sqrt((a - middle) * (a - middle) + b * b);
        double before = upper[m + 1];
        double beforeLower = lower[m + 1];
        double smaller = middle < radius ? middle - radius : 0;
        double scale = middle >= radius ? 1 : middle <= -radius ? 0 : (middle + radius) / (2 * radius);
        upper[m + 1] = scale * (a - smaller);
        lower[m + 1] = scale * (c - smaller);
        corner[m + 1] = scale * b;
        return Math.abs(upper[m + 1] - before) + Math.abs(lower[m + 1] - beforeLower);
    }

    double diagonal(int m) {
        return single + lower[m] + upper[m + 1];
    }

    /** Entry {@code (m + 1, m)}. */
    double beside(int m) {
        return corner[m + 1];
    }
}
