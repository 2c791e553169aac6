package org.hearken.realtime.internal.audio;

/**
 * Convolves a signal with taps that are the same forwards and backwards. Both sides use the same numbers, so the signal
 * is interleaved with its own reverse, which halves the loops and doubles their length. No bit of the result depends on
 * how the signal is cut into calls.
 */
final class EvenFir {
    private final int reach;
    private final SlidingSums sliding;
    private final float[] pairs;
    private int from;
    private int count;

    /** The filter has so many taps on each side of the middle one, and delays by as many frames. */
    EvenFir(int reach, int mostFrames) {
        this.reach = reach;
        sliding = new SlidingSums(reach + 1, 2 * mostFrames, 2);
        pairs = new float[2 * (reach + mostFrames)];
    }

    /** Takes the frames from {@code from} up to {@code to}, of which frame n is {@code signal[origin + n]}. */
    void load(float[] signal, int origin, int from, int to) {
        this.from = from;
        count = to - from;
        int forwards = origin + from - reach;
        int backwards = origin + to - 1 - reach;
        for (int i = 0; i < reach + count; i++) {
            pairs[2 * i] = signal[forwards + i];
            pairs[2 * i + 1] = signal[backwards - i];
        }
        if (2 * count >= SlidingSums.FEWEST_OUTPUTS) {
            sliding.load(pairs, 0, 2 * reach, reach + 1, 2 * count);
        }
    }

    /** Adds the result for each of those frames. One side's taps run from the outermost to half of the middle one. */
    void add(float[] side, float[] sums) {
        float[] halves = sliding.sums;
        if (2 * count >= SlidingSums.FEWEST_OUTPUTS) {
            sliding.convolve(side);
        } else {
            convolveFew(side, halves);
        }
        for (int i = 0; i < count; i++) {
            sums[from + i] += halves[2 * i] + halves[2 * (count - i) - 1];
        }
    }

    private void convolveFew(float[] side, float[] halves) {
        for (int i = 0; i < count; i++) {
            float even = 0;
            float odd = 0;
            for (int tap = 0; tap <= reach; tap++) {
                even += side[tap] * pairs[2 * (reach + i - tap)];
                odd += side[tap] * pairs[2 * (reach + i - tap) + 1];
            }
            halves[2 * i] = even;
            halves[2 * i + 1] = odd;
        }
    }
}
