package org.hearken.realtime.internal.rows;

/** Arithmetic on whole rows, each in a loop that is small enough for the JIT to vectorise. An output may be an input. */
public final class Rows {
    private Rows() {}

    /** {@code sum += scale a}. */
    public static void add(float[] a, float scale, float[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += scale * a[i];
        }
    }

    /** {@code out = scale a + offset}. */
    public static void scale(float[] a, float scale, float offset, float[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = scale * a[i] + offset;
        }
    }

    public static void multiply(float[] a, float[] b, float[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = a[i] * b[i];
        }
    }

    public static void divide(float[] a, float[] b, float[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = a[i] / b[i];
        }
    }

    public static void invert(float[] a, float[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = 1 / a[i];
        }
    }

    public static void atLeast(float[] a, float least) {
        for (int i = 0; i < a.length; i++) {
            a[i] = Math.max(least, a[i]);
        }
    }

    public static void clamp(float[] a, float least, float most) {
        for (int i = 0; i < a.length; i++) {
            a[i] = Math.min(most, Math.max(least, a[i]));
        }
    }

    /** Clamps one value, and gives the least for NaN. */
    public static float within(float value, float least, float most) {
        return value > least ? (value < most ? value : most) : least;
    }

    public static void copy(float[] a, float[] out) {
        System.arraycopy(a, 0, out, 0, out.length);
    }
}
