package org.hearken.realtime.internal.learn.places;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.hearken.realtime.internal.learn.frames.Excerpt;
import org.hearken.realtime.internal.rows.PlainBlur;

/** The equations of {@link Duet} in double precision, with inverses and determinants in place of its diagonalizer. */
final class PlainDuet {
    private static final int SIZE = Excerpt.MICROPHONES;

    private final Excerpt excerpt;
    private final int hops;
    private final int bins;

    /** [age][bin]. */
    private final ZMatrixRMaj[][] sounds;

    /** [place][age][bin]. */
    private final double[][][] shares;

    private final double[][][] distances;

    /** Takes an excerpt as it is, and the places' rough loudness, [place][age]. */
    PlainDuet(Excerpt excerpt, float[][] rough) {
        this.excerpt = excerpt;
        hops = rough[0].length;
        bins = excerpt.spectra.bins();
        sounds = new ZMatrixRMaj[hops][bins];
        shares = new double[2][hops][bins];
        distances = new double[2][hops][bins];
        for (int age = 0; age < hops; age++) {
            read(age);
            for (int place = 0; place < 2; place++) {
                Arrays.fill(shares[place][age], (rough[place][age] + 1e-12) / (rough[0][age] + rough[1][age] + 2e-12));
                distances[place][age] = powers(age);
            }
        }
        for (int round = 0; round < Duet.ROUNDS; round++) {
            ZMatrixRMaj[][] covariances = {covariances(0), covariances(1)};
            for (int age = 0; round > 0 && age < hops; age++) {
                askNeighbours(age);
            }
            for (int bin = 0; bin < bins; bin++) {
                assign(bin, covariances[0][bin], covariances[1][bin]);
            }
        }
    }

    /** A place's part of what the reference has above the steady noise. */
    double loudness(int place, int age, Places places) {
        return IntStream.range(0, bins)
                .mapToDouble(bin -> shares[place][age][bin]
                        * excerpt.width(bin)
                        * Math.max(0, excerpt.powers[age][bin] - places.steadyPower(excerpt.hertz(bin))))
                .sum();
    }

    private void read(int age) {
        float[] re = new float[bins];
        float[] im = new float[bins];
        Arrays.setAll(sounds[age], bin -> new ZMatrixRMaj(SIZE, 1));
        for (int microphone = 0; microphone < SIZE; microphone++) {
            excerpt.spectra.get(age, microphone, re, im);
            for (int bin = 0; bin < bins; bin++) {
                sounds[age][bin].set(microphone, 0, re[bin], im[bin]);
            }
        }
    }

    private double[] row(IntToDoubleFunction value) {
        return IntStream.range(0, bins).mapToDouble(value).toArray();
    }

    private double[] powers(int age) {
        return row(bin -> excerpt.powers[age][bin] + 1e-12);
    }

    /** The sum of share x x^H / distance, with a trace of one, blended with the neighbours' and loaded. */
    private ZMatrixRMaj[] covariances(int place) {
        ZMatrixRMaj[] sums = new ZMatrixRMaj[bins];
        ZMatrixRMaj product = new ZMatrixRMaj(SIZE, SIZE);
        for (int bin = 0; bin < bins; bin++) {
            sums[bin] = new ZMatrixRMaj(SIZE, SIZE);
            for (int age = 0; age < hops; age++) {
                double weight = shares[place][age][bin] / distances[place][age][bin];
                CommonOps_ZDRM.multTransB(weight, 0, sounds[age][bin], sounds[age][bin], product);
                CommonOps_ZDRM.add(sums[bin], product, sums[bin]);
            }
            CommonOps_ZDRM.scale(1 / (CommonOps_ZDRM.trace(sums[bin], null).real + 1e-12), 0, sums[bin]);
        }
        for (int entry : IntStream.range(0, product.data.length).toArray()) {
            double[] blurred = PlainBlur.smoothed(row(bin -> sums[bin].data[entry]), bins, Duet.BORROWING_DEPTH);
            double loading = entry % (2 * SIZE + 2) == 0 ? Duet.LOADING : 0;
            for (int bin = 0; bin < bins; bin++) {
                sums[bin].data[entry] += Duet.BORROWED * (blurred[bin] - sums[bin].data[entry]) + loading;
            }
        }
        return sums;
    }

    /** Replaces the shares by their mean over the neighbours, who count by their amplitudes. */
    private void askNeighbours(int age) {
        double[] powers = powers(age);
        double[] says = row(bin -> Math.sqrt(excerpt.width(bin) * powers[bin]));
        double[] total = PlainBlur.smoothed(says, bins, Duet.NEIGHBOURS);
        for (double[][] place : shares) {
            double[] sum = PlainBlur.smoothed(row(bin -> says[bin] * place[age][bin]), bins, Duet.NEIGHBOURS);
            place[age] = row(bin -> sum[bin] / total[bin]);
        }
    }

    /** Bayes' rule with the density 1 / (det B (x^H B^-1 x)^M). */
    private void assign(int bin, ZMatrixRMaj... covariances) {
        ZMatrixRMaj inverse = new ZMatrixRMaj(SIZE, SIZE);
        ZMatrixRMaj solved = new ZMatrixRMaj(SIZE, 1);
        ZMatrixRMaj form = new ZMatrixRMaj(1, 1);
        for (int place = 0; place < 2; place++) {
            double determinant = CommonOps_ZDRM.det(covariances[place]).real;
            CommonOps_ZDRM.invert(covariances[place], inverse);
            for (int age = 0; age < hops; age++) {
                CommonOps_ZDRM.mult(inverse, sounds[age][bin], solved);
                CommonOps_ZDRM.multTransA(sounds[age][bin], solved, form);
                double distance = form.getReal(0, 0) + 1e-12;
                distances[place][age][bin] = distance;
                shares[place][age][bin] = (shares[place][age][bin] + Duet.LEAST_SHARE)
                        / (determinant * Math.pow(distance, excerpt.microphones()));
            }
        }
        for (int age = 0; age < hops; age++) {
            double total = shares[0][age][bin] + shares[1][age][bin];
            shares[0][age][bin] /= total;
            shares[1][age][bin] /= total;
        }
    }
}
