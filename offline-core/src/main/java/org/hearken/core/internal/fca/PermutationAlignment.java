package org.hearken.core.internal.fca;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Orders the sources of each bin so that those with one number are active at the same times. Bins are first matched to
 * the mean activity of all bins, and then to their neighbours and harmonics.
 */
final class PermutationAlignment {
    private static final int MOST_ROUNDS = 30;
    private static final int NEIGHBOURS = 3;

    /** As {@code [bin][source][frame]}, each with no mean and unit length, and kept in the present order. */
    private final float[][][] activities;

    private final int[][] orders;
    private final int sources;

    private PermutationAlignment(float[][][] activities) {
        this.activities = activities;
        sources = activities[0].length;
        orders = new int[activities.length][];
        Arrays.setAll(orders, bin -> IntStream.range(0, sources).toArray());
    }

    /**
     * Returns, as {@code [bin][source]}, which of a bin's sources should get each number.
     *
     * @param activities {@code [bin][source][frame]}; they are overwritten
     */
    static int[][] find(float[][][] activities) {
        for (float[][] bin : activities) {
            Arrays.stream(bin).forEach(PermutationAlignment::standardize);
        }
        PermutationAlignment alignment = new PermutationAlignment(activities);
        alignment.mergeBands(0, activities.length);
        boolean changed = true;
        for (int round = 0; changed && round < MOST_ROUNDS; round++) {
            changed = alignment.matchToNeighbours();
        }
        return alignment.orders;
    }

    private static void standardize(float[] activity) {
        double mean = 0;
        for (float value : activity) {
            mean += value / (double) activity.length;
        }
        double energy = 1e-12;
        for (float value : activity) {
            energy += (value - mean) * (value - mean);
        }
        double scale = 1 / Math.sqrt(energy);
        for (int frame = 0; frame < activity.length; frame++) {
            activity[frame] = (float) ((activity[frame] - mean) * scale);
        }
    }

    /** Aligns each half of a band, then the halves with each other, and then each bin with the whole band. */
    private void mergeBands(int from, int to) {
        if (to - from < 2) {
            return;
        }
        int middle = (from + to) / 2;
        mergeBands(from, middle);
        mergeBands(middle, to);
        int[] order = match(sum(IntStream.range(from, middle)), sum(IntStream.range(middle, to)));
        for (int bin = middle; bin < to; bin++) {
            reorder(bin, order);
        }
        boolean changed = true;
        for (int round = 0; changed && round < MOST_ROUNDS; round++) {
            float[][] centroids = sum(IntStream.range(from, to));
            Arrays.stream(centroids).forEach(PermutationAlignment::standardize);
            changed = false;
            for (int bin = from; bin < to; bin++) {
                changed |= reorder(bin, match(centroids, activities[bin]));
            }
        }
    }

    private boolean matchToNeighbours() {
        boolean changed = false;
        for (int bin = 0; bin < activities.length; bin++) {
            changed |= reorder(bin, match(sum(related(bin)), activities[bin]));
        }
        return changed;
    }

    private IntStream related(int bin) {
        IntStream harmonics =
                IntStream.rangeClosed(-1, 1).flatMap(step -> IntStream.of(bin / 2 + step, 2 * bin + step));
        return IntStream.concat(IntStream.rangeClosed(bin - NEIGHBOURS, bin + NEIGHBOURS), harmonics)
                .filter(other -> other != bin && other >= 0 && other < activities.length)
                .distinct();
    }

    private float[][] sum(IntStream bins) {
        float[][] sums = new float[sources][activities[0][0].length];
        bins.forEach(bin -> {
            for (int source = 0; source < sources; source++) {
                float[] sum = sums[source];
                float[] activity = activities[bin][source];
                for (int frame = 0; frame < sum.length; frame++) {
                    sum[frame] += activity[frame];
                }
            }
        });
        return sums;
    }

    private int[] match(float[][] targets, float[][] candidates) {
        double[][] scores = new double[sources][sources];
        for (int target = 0; target < sources; target++) {
            for (int candidate = 0; candidate < sources; candidate++) {
                for (int frame = 0; frame < targets[target].length; frame++) {
                    scores[target][candidate] += targets[target][frame] * candidates[candidate][frame];
                }
            }
        }
        return org.hearken.core.internal.metrics.Assignment.best(scores);
    }

    private boolean reorder(int bin, int[] order) {
        int[] before = orders[bin];
        float[][] rows = activities[bin];
        orders[bin] = Arrays.stream(order).map(source -> before[source]).toArray();
        activities[bin] = Arrays.stream(order).mapToObj(source -> rows[source]).toArray(float[][]::new);
        return !Arrays.equals(before, orders[bin]);
    }
}
