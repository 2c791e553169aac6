package org.hearken.core.internal.determined;

import static org.hearken.core.internal.kernel.Kernels.BEST;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.hearken.core.internal.fastmnmf.FastMnmf;
import org.hearken.core.internal.field.MatrixField;
import org.hearken.core.internal.field.QrSolver;

/** The components {@code q_m^H x} of a fitted model: how loud each is at the microphones, and which belong together. */
public final class Components {
    /** The power of each component's image, as {@code [component][frame]}. */
    private final double[][] envelopes;

    /** Measures a model's components as they are now. */
    public Components(FastMnmf model) {
        float[][] gains = imageGains(model.diagonalizer());
        envelopes = new double[gains.length][model.frames()];
        float[] powers = new float[model.diagonalizer().bins()];
        for (int component = 0; component < gains.length; component++) {
            for (int frame = 0; frame < model.frames(); frame++) {
                model.observedPower(frame, component, powers);
                for (int bin = 0; bin < powers.length; bin++) {
                    envelopes[component][frame] += gains[component][bin] * powers[bin];
                }
            }
        }
    }

    /** Each component's share of the power at the microphones in the first bins, as {@code [bin][component][frame]}. */
    public static float[][][] shares(FastMnmf model, int bins) {
        float[][] gains = imageGains(model.diagonalizer());
        float[][][] shares = new float[bins][gains.length][model.frames()];
        float[][] powers = new float[gains.length][gains[0].length];
        float[] total = new float[gains[0].length];
        for (int frame = 0; frame < model.frames(); frame++) {
            Arrays.fill(total, Float.MIN_NORMAL);
            for (int component = 0; component < gains.length; component++) {
                model.observedPower(frame, component, powers[component]);
                BEST.multiplyAdd(powers[component], gains[component], 1, total);
            }
            for (int bin = 0; bin < shares.length; bin++) {
                for (int component = 0; component < gains.length; component++) {
                    shares[bin][component][frame] = powers[component][bin] * gains[component][bin] / total[bin];
                }
            }
        }
        return shares;
    }

    /** What turns a component's power into that of its image, as {@code [component][bin]}. */
    private static float[][] imageGains(MatrixField diagonalizer) {
        int size = diagonalizer.rows();
        MatrixField steering = new MatrixField(size, size, diagonalizer.bins());
        new QrSolver(size, diagonalizer.bins()).invert(diagonalizer, steering);
        float[][] gains = new float[size][steering.newRow().length];
        for (int component = 0; component < size; component++) {
            steering.squaredColumnNorm(component, gains[component]);
        }
        return gains;
    }

    /** The components by their loudest frame, the greatest first: equation (42). */
    public int[] bySignificance() {
        return IntStream.range(0, envelopes.length)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        component -> -Arrays.stream(envelopes[component]).max().orElse(0)))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /**
     * Gathers the components into sources, and returns each source's as a set of bits. It merges the two that lose
     * least by it: those whose envelopes rise and fall together, as a voice and its reverberation do, or of which one
     * is faint.
     */
    public long[] group(int sources) {
        int count = envelopes.length;
        double[][] merged = new double[count][];
        Arrays.setAll(merged, component -> envelopes[component].clone());
        long[] sets = IntStream.range(0, count)
                .mapToLong(component -> 1L << component)
                .toArray();
        for (; count > sources; count--) {
            int kept = 0;
            int gone = 1;
            double least = Double.POSITIVE_INFINITY;
            for (int first = 0; first < count; first++) {
                for (int second = first + 1; second < count; second++) {
                    double loss = mergingLoss(merged[first], merged[second]);
                    if (loss < least) {
                        least = loss;
                        kept = first;
                        gone = second;
                    }
                }
            }
            for (int frame = 0; frame < merged[kept].length; frame++) {
                merged[kept][frame] += merged[gone][frame];
            }
            sets[kept] |= sets[gone];
            merged[gone] = merged[count - 1];
            sets[gone] = sets[count - 1];
        }
        return Arrays.copyOf(sets, count);
    }

    /** The Kullback-Leibler divergence of two envelopes from the best pair of multiples of one. */
    private static double mergingLoss(double[] a, double[] b) {
        double sumA = Arrays.stream(a).sum();
        double sumB = Arrays.stream(b).sum();
        double loss = -split(sumA, sumB);
        for (int frame = 0; frame < a.length; frame++) {
            loss += split(a[frame], b[frame]);
        }
        return loss;
    }

    private static double split(double a, double b) {
        double sum = a + b + Double.MIN_NORMAL;
        return a * Math.log(a / sum + Double.MIN_NORMAL) + b * Math.log(b / sum + Double.MIN_NORMAL);
    }
}
