package org.hearken.realtime.internal.design;

import java.util.Arrays;
import org.hearken.core.internal.dsp.RealFft;
import org.hearken.core.internal.field.MatrixField;
import org.hearken.core.internal.field.QrSolver;

/**
 * Spectral factorisation: finds the causal filter V, with a causal inverse, for which {@code V R V^H = I} in every
 * bin. It uses Newton's iteration (Wilson, "The Factorization of Matricial Spectral Densities", 1972), after dividing
 * out the level's own minimum-phase factor, on which Newton's steps would be spent first.
 */
final class Whitener {
    private static final int STEPS = 6;

    private final int size;
    private final RealFft fft;
    private final QrSolver solver;
    private final MatrixField whitened;
    private final float[] samples;
    private final float[] half;
    private final float[] re;
    private final float[] im;
    private MatrixField filter;
    private MatrixField spare;

    Whitener(int size, RealFft fft) {
        this.size = size;
        this.fft = fft;
        solver = new QrSolver(size, fft.bins());
        filter = new MatrixField(size, size, fft.bins());
        spare = new MatrixField(size, size, fft.bins());
        whitened = new MatrixField(size, size, fft.bins());
        samples = new float[fft.size()];
        half = new float[fft.size()];
        re = filter.newRow();
        im = filter.newRow();
    }

    /** Returns V for a positive definite R whose channels have about unit power. It is valid until the next call. */
    MatrixField factor(MatrixField covariance) {
        filter.setIdentity();
        whitened.set(covariance);
        flattenLevel();
        for (int step = 0; step < STEPS; step++) {
            if (step > 0) {
                spare.multiply(filter, covariance);
                whitened.multiplyAdjointRight(spare, filter);
            }
            keepCausalHalf();
            solver.solve(whitened, filter, spare);
            MatrixField next = spare;
            spare = filter;
            filter = next;
        }
        return filter;
    }

    /** Sets V, which is the identity so far, to the scalar minimum-phase filter that levels the whitened trace. */
    private void flattenLevel() {
        whitened.trace(re);
        for (int bin = 0; bin < re.length; bin++) {
            re[bin] = size / Math.max(re[bin], 1e-20f);
        }
        whitened.scale(re);
        for (int bin = 0; bin < fft.bins(); bin++) {
            re[bin] = (float) Math.log(re[bin]);
        }
        Arrays.fill(im, 0);
        fft.inverse(re, im, samples);
        causalHalf(1, re, im);
        for (int bin = 0; bin < fft.bins(); bin++) {
            double magnitude = Math.exp(re[bin]);
            filter.re(0, 0)[bin] = (float) (magnitude * Math.cos(im[bin]));
            filter.im(0, 0)[bin] = (float) (magnitude * Math.sin(im[bin]));
        }
        for (int i = 1; i < size; i++) {
            filter.setEntry(i, i, filter, 0, 0, 1);
        }
    }

    /** Replaces the whitened covariance E by the causal C with {@code C + C^H = E + I}. */
    private void keepCausalHalf() {
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                fft.inverse(whitened.re(i, j), whitened.im(i, j), samples);
                if (i == j) {
                    samples[0] += 1;
                } else {
                    causalHalf(-1, whitened.re(j, i), whitened.im(j, i));
                }
                causalHalf(1, whitened.re(i, j), whitened.im(i, j));
            }
        }
    }

    /** Transforms the lags of {@link #samples} on one side of zero; the two lags that both sides share count half. */
    private void causalHalf(int side, float[] outRe, float[] outIm) {
        int length = fft.size();
        for (int lag = 1; lag < length / 2; lag++) {
            half[lag] = samples[side > 0 ? lag : length - lag];
        }
        half[0] = samples[0] / 2;
        half[length / 2] = samples[length / 2] / 2;
        Arrays.fill(half, length / 2 + 1, length, 0);
        fft.forward(half, outRe, outIm);
    }
}
