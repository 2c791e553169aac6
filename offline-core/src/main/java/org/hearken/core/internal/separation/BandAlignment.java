package org.hearken.core.internal.separation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hearken.core.internal.metrics.Assignment;

/**
 * Orders the components of each bin so that those with one number are active at the same times. It expects neighbouring
 * bins to agree already, and mends whole bands that are swapped, which no update of a single bin can.
 */
public final class BandAlignment {
    private static final int NARROWEST_BAND = 16;
    private static final int REFINEMENTS = 2;
    private static final float WHOLE_SPECTRUM_WEIGHT = 0.1f;

    /** As {@code [bin][component][frame]}, with no mean, and kept in the present order. */
    private final float[][][] activities;

    private final int[][] orders;
    private final int bins;
    private final int components;

    private BandAlignment(float[][][] activities) {
        this.activities = activities;
        bins = activities.length;
        components = activities[0].length;
        orders = new int[bins][];
        Arrays.setAll(orders, bin -> IntStream.range(0, components).toArray());
    }

    /**
     * Returns, as {@code [bin][number]}, which of a bin's components should get each number. Most keep theirs.
     *
     * @param shares each component's share of the power, as {@code [bin][component][frame]}; they are overwritten
     */
    public static int[][] find(float[][][] shares) {
        Arrays.stream(shares).flatMap(Arrays::stream).forEach(BandAlignment::centre);
        BandAlignment alignment = new BandAlignment(shares);
        alignment.mergeBands();
        for (int round = 0; round < REFINEMENTS; round++) {
            alignment.matchBinsToSurroundings();
        }
        alignment.keepCommonestNumbers();
        return alignment.orders;
    }

    private static void centre(float[] values) {
        float mean = 0;
        for (float value : values) {
            mean += value;
        }
        mean /= values.length;
        for (int frame = 0; frame < values.length; frame++) {
            values[frame] -= mean;
        }
    }

    private void mergeBands() {
        for (int width = NARROWEST_BAND; width < bins; width *= 2) {
            for (int start = 0; start + width < bins; start += 2 * width) {
                int[] order = match(sum(start, start + width), sum(start + width, start + 2 * width));
                for (int bin = start + width; bin < Math.min(bins, start + 2 * width); bin++) {
                    reorder(bin, order);
                }
            }
        }
    }

    private void matchBinsToSurroundings() {
        float[][] whole = sum(0, bins);
        int reach = bins / 16;
        for (int start = 0; start < bins; start += NARROWEST_BAND) {
            float[][] surroundings = sum(start - reach, start + NARROWEST_BAND + reach);
            add(whole, WHOLE_SPECTRUM_WEIGHT, surroundings);
            for (int bin = start; bin < Math.min(bins, start + NARROWEST_BAND); bin++) {
                reorder(bin, match(surroundings, activities[bin]));
            }
        }
    }

    private void keepCommonestNumbers() {
        double[][] votes = new double[components][components];
        for (int[] order : orders) {
            for (int number = 0; number < components; number++) {
                votes[order[number]][number]++;
            }
        }
        int[] order = Assignment.best(votes);
        for (int bin = 0; bin < bins; bin++) {
            reorder(bin, order);
        }
    }

    private float[][] sum(int from, int to) {
        float[][] sum = new float[components][activities[0][0].length];
        for (int bin = Math.max(0, from); bin < Math.min(bins, to); bin++) {
            add(activities[bin], 1, sum);
        }
        return sum;
    }

    private static void add(float[][] rows, float factor, float[][] sums) {
        for (int row = 0; row < rows.length; row++) {
            float[] values = rows[row];
            float[] sum = sums[row];
            for (int frame = 0; frame < sum.length; frame++) {
                sum[frame] += factor * values[frame];
            }
        }
    }

    private int[] match(float[][] targets, float[][] candidates) {
        double[][] scores = new double[components][components];
        for (int target = 0; target < components; target++) {
            for (int candidate = 0; candidate < components; candidate++) {
                scores[target][candidate] = Channels.dot(targets[target], candidates[candidate], 0, targets[0].length);
            }
        }
        return Assignment.best(scores);
    }

    private void reorder(int bin, int[] order) {
        int[] numbers = orders[bin].clone();
        float[][] rows = activities[bin].clone();
        Arrays.setAll(orders[bin], number -> numbers[order[number]]);
        Arrays.setAll(activities[bin], number -> rows[order[number]]);
    }
}
