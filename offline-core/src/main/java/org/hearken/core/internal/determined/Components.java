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
        MatrixField diagonalizer = model.diagonalizer();
        int size = diagonalizer.rows();
        MatrixField steering = new MatrixField(size, size, diagonalizer.bins());
        new QrSolver(size, diagonalizer.bins()).invert(diagonalizer, steering);
        envelopes = new double[size][model.frames()];
        float[] powers = diagonalizer.newRow();
        for (int component = 0; component < size; component++) {
            float[] gains = diagonalizer.newRow();
            for (int microphone = 0; microphone < size; microphone++) {
                BEST.multiplyAdd(steering.re(microphone, component), steering.re(microphone, component), 1, gains);
                BEST.multiplyAdd(steering.im(microphone, component), steering.im(microphone, component), 1, gains);
            }
            for (int frame = 0; frame < model.frames(); frame++) {
                model.observedPower(frame, component, powers);
                for (int bin = 0; bin < diagonalizer.bins(); bin++) {
                    envelopes[component][frame] += gains[bin] * powers[bin];
                }
            }
        }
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
