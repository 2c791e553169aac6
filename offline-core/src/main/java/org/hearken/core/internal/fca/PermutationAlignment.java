package org.hearken.core.internal.fca;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hearken.core.internal.separation.BinOrders;

/**
 * An alignment of bins that were each fitted by themselves. They are first matched to the mean activity of ever wider
 * bands, and then to their neighbours and harmonics.
 */
final class PermutationAlignment {
    private static final int MOST_ROUNDS = 30;
    private static final int NEIGHBOURS = 3;

    private PermutationAlignment() {}

    /**
     * Returns, as {@code [bin][source]}, which of a bin's sources should get each number.
     *
     * @param activities {@code [bin][source][frame]}; they are overwritten
     */
    static int[][] find(float[][][] activities) {
        BinOrders orders = new BinOrders(activities);
        Arrays.stream(activities).forEach(BinOrders::standardize);
        mergeBands(orders, 0, activities.length);
        boolean changed = true;
        for (int round = 0; changed && round < MOST_ROUNDS; round++) {
            changed = false;
            for (int bin = 0; bin < activities.length; bin++) {
                changed |= orders.matchTo(orders.sum(related(bin)), bin);
            }
        }
        return orders.orders();
    }

    /** Aligns each half of a band, then the halves with each other, and then each bin with the whole band. */
    private static void mergeBands(BinOrders orders, int from, int to) {
        if (to - from < 2) {
            return;
        }
        int middle = (from + to) / 2;
        mergeBands(orders, from, middle);
        mergeBands(orders, middle, to);
        orders.join(from, middle, to);
        boolean changed = true;
        for (int round = 0; changed && round < MOST_ROUNDS; round++) {
            float[][] centroids = orders.sum(IntStream.range(from, to));
            BinOrders.standardize(centroids);
            changed = false;
            for (int bin = from; bin < to; bin++) {
                changed |= orders.matchTo(centroids, bin);
            }
        }
    }

    private static IntStream related(int bin) {
        IntStream harmonics =
                IntStream.rangeClosed(-1, 1).flatMap(step -> IntStream.of(bin / 2 + step, 2 * bin + step));
        return IntStream.concat(IntStream.rangeClosed(bin - NEIGHBOURS, bin + NEIGHBOURS), harmonics)
                .filter(other -> other != bin)
                .distinct();
    }
}
