package org.hearken.core.internal.wavenumber;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Three ways to sort a few dozen items into clusters. Each returns the cluster of each item. */
final class Clusters {
    private static final int STARTS = 30;
    private static final int ROUNDS = 30;
    private static final int FACTORIZATION_ROUNDS = 300;

    private Clusters() {}

    /** k-means on the rows. */
    static int[] byMeans(double[][] points, int clusters, RandomGenerator random) {
        return alternate(points.length, clusters, random, members -> {
            double[] distances = new double[points.length];
            for (int axis = 0; axis < points[0].length; axis++) {
                double mean = 0;
                for (int member : members) {
                    mean += points[member][axis] / members.length;
                }
                for (int item = 0; item < points.length; item++) {
                    distances[item] += Math.pow(points[item][axis] - mean, 2);
                }
            }
            return distances;
        });
    }

    /** k-medoids on a symmetric matrix of distances. */
    static int[] byMedoids(double[][] distances, int clusters, RandomGenerator random) {
        return alternate(
                distances.length,
                clusters,
                random,
                members -> Arrays.stream(members)
                        .mapToObj(member -> distances[member])
                        .min(Comparator.comparingDouble(row -> Arrays.stream(members)
                                .mapToDouble(member -> row[member])
                                .sum()))
                        .orElseThrow());
    }

    /**
     * Assigns items and moves centres in turn, and keeps the best of several starts.
     *
     * @param centre gives every item's distance from the centre of some members
     */
    private static int[] alternate(int items, int clusters, RandomGenerator random, Function<int[], double[]> centre) {
        int[] best = new int[items];
        double least = Double.POSITIVE_INFINITY;
        for (int start = 0; start < STARTS; start++) {
            int[] seeds = random.ints(0, items).distinct().limit(clusters).toArray();
            double[][] distances = new double[clusters][];
            Arrays.setAll(distances, cluster -> centre.apply(new int[] {seeds[cluster]}));
            int[] owners = new int[items];
            for (int round = 0; round < ROUNDS; round++) {
                Arrays.setAll(owners, item -> nearest(distances, item));
                Arrays.setAll(distances, cluster -> {
                    int[] members = IntStream.range(0, items)
                            .filter(item -> owners[item] == cluster)
                            .toArray();
                    return members.length == 0 ? distances[cluster] : centre.apply(members);
                });
            }
            double cost = IntStream.range(0, items)
                    .mapToDouble(item -> distances[owners[item]][item])
                    .sum();
            if (cost < least) {
                least = cost;
                best = owners;
            }
        }
        return best;
    }

    private static int nearest(double[][] distances, int item) {
        int nearest = 0;
        for (int cluster = 1; cluster < distances.length; cluster++) {
            nearest = distances[cluster][item] < distances[nearest][item] ? cluster : nearest;
        }
        return nearest;
    }

    /** Least-squares NMF of nonnegative rows; each goes to the pattern whose strongest use it comes nearest to. */
    static int[] byFactorization(double[][] rows, int clusters, RandomGenerator random) {
        DMatrixRMaj data = new DMatrixRMaj(rows);
        DMatrixRMaj transposed = CommonOps_DDRM.transpose(data, null);
        DMatrixRMaj weights = draw(clusters, rows.length, random);
        DMatrixRMaj patterns = draw(clusters, rows[0].length, random);
        for (int round = 0; round < FACTORIZATION_ROUNDS; round++) {
            improve(patterns, weights, data);
            improve(weights, patterns, transposed);
        }
        CommonOps_DDRM.add(weights, 1e-12);
        CommonOps_DDRM.divideRows(CommonOps_DDRM.maxRows(weights, null).data, weights);
        CommonOps_DDRM.changeSign(weights);
        double[][] negated = weights.get2DData();
        return IntStream.range(0, rows.length)
                .map(item -> nearest(negated, item))
                .toArray();
    }

    /** One multiplicative update of the right factor of {@code data = left^T right}. */
    private static void improve(DMatrixRMaj right, DMatrixRMaj left, DMatrixRMaj data) {
        DMatrixRMaj modelled = CommonOps_DDRM.mult(CommonOps_DDRM.multTransB(left, left, null), right, null);
        CommonOps_DDRM.add(modelled, 1e-12);
        CommonOps_DDRM.elementMult(right, CommonOps_DDRM.mult(left, data, null));
        CommonOps_DDRM.elementDiv(right, modelled);
    }

    private static DMatrixRMaj draw(int rows, int columns, RandomGenerator random) {
        return DMatrixRMaj.wrap(
                rows, columns, random.doubles((long) rows * columns, 0.1, 1).toArray());
    }
}
