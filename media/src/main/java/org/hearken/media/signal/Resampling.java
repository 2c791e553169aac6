package org.hearken.media.signal;

import java.math.BigInteger;

/** Rate conversion of whole signals with a windowed sinc, adding no delay. Not for audio threads. */
public final class Resampling {
    /** How far the filter reaches to each side, in samples at the lower rate. */
    public static final int REACH = 32;

    /** Each addition of one sum waits for the last, so this many sums with the same filter run side by side. */
    private static final int AT_ONCE = 4;

    private Resampling() {}

    /** Flat to 90% of the lower rate's band. Only the ratio of the rates matters. */
    public static float[] convert(float[] signal, int fromHz, int toHz) {
        if (fromHz == toHz) {
            return signal.clone();
        }
        int common = BigInteger.valueOf(fromHz).gcd(BigInteger.valueOf(toHz)).intValue();
        int phases = toHz / common;
        int step = fromHz / common;
        double band = Math.min(1, (double) toHz / fromHz);
        float[][] filters = filters(phases, band);
        int reach = filters[0].length / 2;
        float[] output = new float[Math.toIntExact(((long) signal.length * phases + step - 1) / step)];
        float[] sums = new float[AT_ONCE];
        for (int start = 0; start < output.length; start += AT_ONCE * phases) {
            for (int i = start; i < Math.min(start + phases, output.length); i++) {
                long position = (long) i * step;
                sum(filters[(int) (position % phases)], signal, position / phases - reach + 1, step, sums);
                for (int k = 0; k < AT_ONCE && k * phases < output.length - i; k++) {
                    output[i + k * phases] = sums[k];
                }
            }
        }
        return output;
    }

    /** Applies a filter at several places that are a step apart. The signal is zero beyond its ends. */
    private static void sum(float[] filter, float[] signal, long first, int step, float[] sums) {
        if (first >= 0 && first + (AT_ONCE - 1L) * step + filter.length <= signal.length) {
            sumInside(filter, signal, (int) first, step, sums);
            return;
        }
        for (int k = 0; k < AT_ONCE; k++) {
            long from = first + (long) k * step;
            sums[k] = 0;
            for (int tap = (int) Math.max(0, -from); tap < Math.min(filter.length, signal.length - from); tap++) {
                sums[k] += filter[tap] * signal[(int) from + tap];
            }
        }
    }

    private static void sumInside(float[] filter, float[] signal, int first, int step, float[] sums) {
        int second = first + step;
        int third = second + step;
        int fourth = third + step;
        float a = 0;
        float b = 0;
        float c = 0;
        float d = 0;
        for (int tap = 0; tap < filter.length; tap++) {
            a += filter[tap] * signal[first + tap];
            b += filter[tap] * signal[second + tap];
            c += filter[tap] * signal[third + tap];
            d += filter[tap] * signal[fourth + tap];
        }
        sums[0] = a;
        sums[1] = b;
        sums[2] = c;
        sums[3] = d;
    }

    /** [phase][tap], for that share of the input's band. A filter is centred on the last tap of its first half. */
    static float[][] filters(int phases, double band) {
        int reach = (int) Math.ceil(REACH / band);
        float[][] filters = new float[phases][2 * reach];
        for (int phase = 0; phase < phases; phase++) {
            for (int tap = 0; tap < 2 * reach; tap++) {
                filters[phase][tap] = (float) (band * kernel(band * (tap - reach + 1 - (double) phase / phases)));
            }
        }
        return filters;
    }

    /** A sinc under a Blackman window. */
    private static double kernel(double offset) {
        if (Math.abs(offset) >= REACH) {
            return 0;
        }
        double angle = Math.PI * offset;
        double window = 0.42 + 0.5 * Math.cos(angle / REACH) + 0.08 * Math.cos(2 * angle / REACH);
        return offset == 0 ? 1 : window * Math.sin(angle) / angle;
    }
}
