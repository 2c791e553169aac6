package org.hearken.core.internal.methods;

import java.util.Arrays;
import org.hearken.core.internal.determined.Components;
import org.hearken.core.internal.fastmnmf.FastMnmf;
import org.hearken.core.internal.field.MatrixField;
import org.hearken.core.internal.field.Whitening;
import org.hearken.core.internal.separation.BandAlignment;
import org.hearken.core.internal.separation.Problem;

/**
 * A start for FastMNMF that needs no random numbers. The mixture is whitened, and each source gets one flat basis, so
 * that it has only a level in each frame, as in independent vector analysis. That separates each band well but may swap
 * sources between bands, so twice on the way the rows of Q are reordered until the bands agree.
 */
final class AlignedStart {
    private AlignedStart() {}

    /** Runs so many iterations on a model with one basis, whose direction weights are set. */
    static void run(Problem problem, FastMnmf model, int iterations) {
        model.diagonalizer().set(Whitening.principal(problem.mixture()));
        for (int source = 0; source < model.sources(); source++) {
            Arrays.fill(model.bases(source)[0], 1);
            Arrays.fill(model.activations(source)[0], 1);
        }
        int later = iterations * 2 / 9;
        settle(problem, model, iterations - 2 * later);
        for (int round = 0; round < 2 && later > 0; round++) {
            reorder(
                    model.diagonalizer(),
                    BandAlignment.find(Components.shares(model, problem.plan().leadingBins())));
            settle(problem, model, later);
        }
    }

    private static void settle(Problem problem, FastMnmf model, int iterations) {
        model.refresh();
        // Gives each row the scale that suits its place.
        model.updateDiagonalizer();
        problem.trace().run(iterations, count -> iterate(model, count), model::logLikelihood);
    }

    private static void iterate(FastMnmf model, int count) {
        for (int iteration = 0; iteration < count; iteration++) {
            // A multiplicative step goes only half the way, in logarithms.
            model.updateActivations();
            model.updateActivations();
            model.updateDirectionWeights();
            model.updateDiagonalizer();
        }
    }

    private static void reorder(MatrixField diagonalizer, int[][] orders) {
        int size = diagonalizer.rows();
        MatrixField before = new MatrixField(size, size, diagonalizer.bins());
        before.set(diagonalizer);
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                for (int bin = 0; bin < orders.length; bin++) {
                    diagonalizer.re(row, column)[bin] = before.re(orders[bin][row], column)[bin];
                    diagonalizer.im(row, column)[bin] = before.im(orders[bin][row], column)[bin];
                }
            }
        }
    }

    /** Gives the randomised bases and activations of a larger model the levels that the start found. */
    static void handOver(FastMnmf start, FastMnmf model) {
        for (int source = 0; source < model.sources(); source++) {
            float[] levels = start.activations(source)[0];
            for (float[] activation : model.activations(source)) {
                for (int frame = 0; frame < levels.length; frame++) {
                    activation[frame] *= levels[frame];
                }
            }
        }
    }
}
