package org.hearken.core.internal.wavenumber;

import org.hearken.core.internal.field.Spectrogram;

/**
 * Which entries of its covariances a model keeps, and its algebra on them. A matrix is a list of real blocks, its
 * <em>entries</em>. One instance serves one thread.
 */
interface Form {
    /** The three forms. */
    enum Kind {
        FULL,
        TRIDIAGONAL,
        DIAGONAL;

        Form create(int channels) {
            return switch (this) {
                case FULL -> new FullForm(channels);
                case TRIDIAGONAL -> new TridiagonalForm(channels);
                case DIAGONAL -> new DiagonalForm(channels);
            };
        }
    }

    int entries();

    /** Whether an entry lies on the diagonal. Any other is half of a value that occurs twice in the matrix. */
    boolean isDiagonal(int entry);

    /** Whether kernels take longer to make than to keep. */
    boolean keepsKernels();

    /** Writes the nearest matrices of this form to {@code v v^H}, for one block of a {@link Spectrogram} of vectors. */
    void kernels(float[][] vectors, float[][] out, int count);

    /** Where the modelled covariance R is to be written for {@link #compare}. */
    float[][] modelled();

    /** Compares R with complex blocks x. R may be overwritten. */
    void compare(float[][] x, int frames);

    /** The entries of {@code R^-1 x x^H R^-1} in the last comparison. */
    float[][] negative();

    /** The entries of {@code R^-1} in the last comparison. */
    float[][] positive();

    /** {@code -ln det R - x^H R^-1 x} at one index of the last comparison. */
    double logLikelihood(float[][] x, int at);

    /** {@code Re(x^H y)} at one index of complex blocks. */
    static double innerProduct(float[][] x, float[][] y, int at) {
        double sum = 0;
        for (int part = 0; part < x.length; part++) {
            sum += x[part][at] * y[part][at];
        }
        return sum;
    }

    /** The logarithm of the product of the first blocks at one index. */
    static double logProduct(float[][] factors, int count, int at) {
        double sum = 0;
        double product = 1;
        for (int i = 0; i < count; i++) {
            product *= factors[i][at];
            // Eight floats cannot leave the range of a double.
            if (i % 8 == 7 || i == count - 1) {
                sum += Math.log(product);
                product = 1;
            }
        }
        return sum;
    }
}
