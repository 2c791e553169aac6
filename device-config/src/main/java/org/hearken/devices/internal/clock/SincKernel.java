package org.hearken.devices.internal.clock;

/** Kaiser-windowed sinc taps for any fractional delay: flat to 0.42 of the lower rate, with images 90 dB down. */
final class SincKernel {
    private static final int HALF_WIDTH = 20;
    private static final int PHASES = 512;
    private static final double KAISER_BETA = 9.5;

    /** [phase][tap], with a last row for the phase 1. */
    private final float[][] table;

    private final float[] taps;

    /** @param step input frames per output frame */
    SincKernel(double step) {
        double cutoff = Math.min(1, 1 / step);
        int half = 2 * (int) Math.ceil(HALF_WIDTH / cutoff / 2);
        taps = new float[2 * half];
        table = new float[PHASES + 1][2 * half];
        for (int phase = 0; phase <= PHASES; phase++) {
            for (int tap = 0; tap < 2 * half; tap++) {
                double time = tap - (half - 1) - (double) phase / PHASES;
                double window = bessel(KAISER_BETA * Math.sqrt(1 - time * time / ((double) half * half)));
                table[phase][tap] = (float) (cutoff * sinc(cutoff * time) * window / bessel(KAISER_BETA));
            }
        }
    }

    /** A multiple of 4. */
    int length() {
        return taps.length;
    }

    /** The taps that interpolate {@code fraction} past the tap {@code length() / 2 - 1}; valid until the next call. */
    float[] at(double fraction) {
        double scaled = fraction * PHASES;
        int phase = (int) scaled;
        float weight = (float) (scaled - phase);
        float[] before = table[phase];
        float[] after = table[phase + 1];
        for (int tap = 0; tap < taps.length; tap++) {
            taps[tap] = before[tap] + weight * (after[tap] - before[tap]);
        }
        return taps;
    }

    /** Exactly 0 at whole numbers, so that equal clocks copy bit for bit. */
    private static double sinc(double x) {
        if (x == Math.rint(x)) {
            return x == 0 ? 1 : 0;
        }
        return Math.sin(Math.PI * x) / (Math.PI * x);
    }

    /** The modified Bessel function I0, by its series. */
    private static double bessel(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-12 * sum; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}
