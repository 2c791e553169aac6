package org.hearken.realtime.internal.learn.places;

import static org.hearken.core.numerics.kernel.Kernels.BEST;
import static org.hearken.realtime.internal.learn.frames.Excerpt.MICROPHONES;

import java.util.Arrays;
import org.hearken.core.numerics.field.EigenSolver;
import org.hearken.core.numerics.field.MatrixField;
import org.hearken.core.numerics.field.RealField;
import org.hearken.core.numerics.field.SpatialOperations;
import org.hearken.realtime.internal.learn.frames.Excerpt;
import org.hearken.realtime.internal.rows.Blur;
import org.hearken.realtime.internal.rows.Rows;

/**
 * Divides the power of the last seconds between two places that go on at once. Their delays cannot do that where voices
 * have most of it, since a room bends the phases of low tones. So each bin learns how the two really reach the
 * microphones, as a mixture of two complex angular central Gaussians (Ito et al., 2016). What a bin expects of a frame
 * is what its neighbours have found there, which keeps the two apart in the same order in all bins. Where that fails,
 * as it can in a deep voice's lowest bins, they seem more alike in power than they are.
 */
public final class Duet {
    static final int ROUNDS = 10;
    static final float LOADING = 1e-4f;
    private static final float TINY = 1e-12f;

    /** The depth of the {@link Blur} over a bin's neighbours. */
    static final int NEIGHBOURS = 5;

    /** Either place is expected with at least this share. */
    static final float LEAST_SHARE = 0.04f;

    /** Two covariances that are free to differ would split a bin that only one voice reaches. Neighbours have this share. */
    static final float BORROWED = 0.3f;

    static final int BORROWING_DEPTH = 2;

    private final Excerpt excerpt;
    private final Places places;
    private final SpatialOperations spatial = new SpatialOperations(MICROPHONES);
    private final EigenSolver solver;
    private final Blur blur;

    /** The first place's share, [age][bin]. */
    private final float[][] shares;

    /** Each bin's say about its neighbours, and the mean of theirs, [age][bin]. */
    private final float[][] says;

    private final float[][] meanSays;

    // For each of the two places.
    private final RealField[] weights;
    private final MatrixField[] covariances;
    private final float[][] distances;

    /** The covariances' joint diagonalizer makes the second one the identity, and the first these, [component][bin]. */
    private final float[][] ratios;

    private final RealField[] components;
    private final float[] determinants;
    private final float[] row;
    private final float[] other;

    public Duet(Excerpt excerpt, Places places) {
        this.excerpt = excerpt;
        this.places = places;
        int bins = excerpt.spectra.bins();
        int hops = excerpt.spectra.capacity();
        solver = new EigenSolver(MICROPHONES, bins);
        blur = Blur.vectorised(bins);
        weights = RealField.array(2, bins, hops);
        components = RealField.array(MICROPHONES, bins, hops);
        covariances = MatrixField.array(2, MICROPHONES, bins);
        row = covariances[0].newRow();
        shares = new float[hops][row.length];
        says = new float[hops][row.length];
        meanSays = new float[hops][row.length];
        distances = new float[2][row.length];
        ratios = new float[MICROPHONES][row.length];
        determinants = new float[row.length];
        other = new float[row.length];
    }

    /**
     * Replaces a rough {@link Place#loudness} of the two in each hop, the newest first, by what the reference heard of
     * them. Their total stays, and so does a hop that the window no longer holds.
     */
    public void divide(float[] first, float[] second) {
        excerpt.take();
        float total = sumOfHeld(first) + sumOfHeld(second);
        for (int age = 0; age < shares.length; age++) {
            begin(age, (first[age] + TINY) / (first[age] + second[age] + 2 * TINY));
        }
        for (int round = 0; round < ROUNDS; round++) {
            learn();
            for (int age = 0; age < shares.length; age++) {
                assign(age, round > 0);
            }
        }
        sumUp(first, second);
        float scale = total / (sumOfHeld(first) + sumOfHeld(second));
        for (int age = 0; age < shares.length; age++) {
            first[age] *= excerpt.holds(age) ? scale : 1;
            second[age] *= excerpt.holds(age) ? scale : 1;
        }
    }

    private float sumOfHeld(float[] values) {
        float sum = TINY;
        for (int age = 0; age < values.length; age++) {
            sum += excerpt.holds(age) ? values[age] : 0;
        }
        return sum;
    }

    private void sumUp(float[] first, float[] second) {
        int bins = excerpt.spectra.bins();
        for (int bin = 0; bin < bins; bin++) {
            row[bin] = places.steadyPower(excerpt.hertz(bin));
        }
        for (int age = 0; age < shares.length; age++) {
            if (excerpt.holds(age)) {
                first[age] = 0;
                second[age] = 0;
                for (int bin = 0; bin < bins; bin++) {
                    float power = excerpt.width(bin) * Math.max(0, excerpt.powers[age][bin] - row[bin]);
                    first[age] += power * shares[age][bin];
                    second[age] += power * (1 - shares[age][bin]);
                }
            }
        }
    }

    private void begin(int age, float share) {
        Arrays.fill(shares[age], share);
        for (int bin = 0; bin < excerpt.spectra.bins(); bin++) {
            distances[0][bin] = excerpt.powers[age][bin] + TINY;
            says[age][bin] = (float) Math.sqrt(excerpt.width(bin) * distances[0][bin]);
        }
        Rows.copy(says[age], meanSays[age]);
        blur.apply(meanSays[age], NEIGHBOURS);
        Rows.copy(distances[0], distances[1]);
        weigh(age);
    }

    private void weigh(int age) {
        Rows.divide(shares[age], distances[0], row);
        weights[0].put(age, row);
        Rows.scale(shares[age], -1, 1, row);
        Rows.divide(row, distances[1], row);
        weights[1].put(age, row);
    }

    /** Finds the covariances, and the powers of the components that diagonalise both. */
    private void learn() {
        spatial.covariances(excerpt.spectra, weights, covariances);
        Arrays.fill(other, 1);
        for (MatrixField covariance : covariances) {
            covariance.trace(row);
            Rows.scale(row, 1, TINY, row);
            Rows.invert(row, row);
            covariance.scale(row);
            blur.blend(covariance, 1 - BORROWED, BORROWED, BORROWING_DEPTH);
            covariance.addDiagonal(other, LOADING);
        }
        solver.decompose(covariances[0], covariances[1], ratios, covariances[0]);
        covariances[1].setAdjoint(covariances[0]);
        spatial.powers(covariances[1], excerpt.spectra, components);
        Arrays.fill(determinants, 1);
        for (float[] ratio : ratios) {
            Rows.atLeast(ratio, LOADING / 2);
            Rows.multiply(determinants, ratio, determinants);
            Rows.invert(ratio, ratio);
        }
    }

    private void assign(int age, boolean asksNeighbours) {
        float[] share = shares[age];
        if (asksNeighbours) {
            Rows.multiply(share, says[age], share);
            blur.apply(share, NEIGHBOURS);
            Rows.divide(share, meanSays[age], share);
        }
        Arrays.fill(distances[0], TINY);
        Arrays.fill(distances[1], TINY);
        for (int m = 0; m < MICROPHONES; m++) {
            components[m].get(age, row);
            BEST.multiplyAdd(row, ratios[m], 1, distances[0]);
            Rows.add(row, 1, distances[1]);
        }
        // The odds for the second place.
        Rows.scale(share, -1, 1 + LEAST_SHARE, other);
        Rows.multiply(other, determinants, other);
        Rows.divide(distances[0], distances[1], row);
        for (int m = 0; m < excerpt.microphones(); m++) {
            Rows.multiply(other, row, other);
        }
        Rows.scale(share, 1, LEAST_SHARE, share);
        Rows.add(share, 1, other);
        Rows.divide(share, other, share);
        weigh(age);
    }
}
