package org.hearken.realtime.internal.direction;

import static org.hearken.core.numerics.kernel.Kernels.BEST;

import java.util.Arrays;
import org.hearken.core.numerics.field.RealField;
import org.hearken.core.numerics.field.Spectrogram;
import org.hearken.realtime.internal.link.Grid;
import org.hearken.realtime.internal.rows.Blur;
import org.hearken.realtime.internal.rows.Rows;

/**
 * Gives each bin of each frame to the talker or to a rival, by whose delays its phases fit. A rival here is any unwanted
 * place. Two that never pause cannot be told apart by when they sound, but they seldom share a bin. For the learner's
 * thread.
 */
public final class Contest {
    /** Further rivals are removed by their timing alone. */
    private static final int MOST_RIVALS = 4;

    /** A bin goes 85 percent to one side if it leans that way by the inverse of this, where a direct path leans by one. */
    private static final float SHARPNESS = 6;

    /** The rest has this share of any bin. A tone that the room has turned may fit the talker in every frame. */
    private static final float LEAST_REST = 0.05f;

    /** The depth of a {@link Blur} that is as wide as a harmonic. */
    private static final int HARMONIC_DEPTH = 2;

    private static final float TINY = 1e-20f;

    private final Spectrogram frames;
    private final int microphones;
    private final Blur blur;
    private final SteeringVector talker;
    private final SteeringVector[] rivals = new SteeringVector[MOST_RIVALS];
    private final double[][] talkerDelays;

    /** One frame's phases, [microphone][bin]. */
    private final float[][] re;

    private final float[][] im;
    private final float[] power;
    private final float[] talkerFit;
    private final float[] lean;
    private final float[] reach;
    private final float[] shares;
    private final float[] sumRe;
    private final float[] sumIm;
    private final float[] row;
    private final float[][] totals;
    private int rivalCount;

    public Contest(Spectrogram frames, Grid grid) {
        this.frames = frames;
        microphones = frames.channels();
        blur = Blur.vectorised(grid.bins());
        talker = new SteeringVector(microphones, grid);
        Arrays.setAll(rivals, index -> new SteeringVector(microphones, grid));
        talkerDelays = new double[frames.capacity()][microphones];
        power = talker.newRow();
        re = new float[microphones][power.length];
        im = new float[microphones][power.length];
        talkerFit = talker.newRow();
        lean = talker.newRow();
        reach = talker.newRow();
        shares = talker.newRow();
        sumRe = talker.newRow();
        sumIm = talker.newRow();
        row = talker.newRow();
        totals = new float[2][power.length];
    }

    /** Forgets the rivals. */
    public void clear() {
        rivalCount = 0;
    }

    public void addRival(double[] delaysSeconds) {
        if (rivalCount < MOST_RIVALS) {
            rivals[rivalCount++].steer(delaysSeconds);
        }
    }

    public boolean hasRivals() {
        return rivalCount > 0;
    }

    /** Says where the talker was in a frame. */
    public void setTalker(int frame, double[] delaysSeconds) {
        System.arraycopy(delaysSeconds, 0, talkerDelays[frame], 0, microphones);
    }

    /**
     * Multiplies the frames' weights towards the talker's covariance, and towards that of the rest, by the square of
     * each side's share. Both then sum to one in every bin again. Without rivals it changes nothing.
     */
    public void reweigh(RealField ofTalker, RealField ofRest) {
        if (!hasRivals()) {
            return;
        }
        Arrays.fill(totals[0], TINY);
        Arrays.fill(totals[1], TINY);
        for (int frame = 0; frame < frames.frames(); frame++) {
            findShares(frame);
            weigh(ofTalker, frame, totals[0]);
            Rows.scale(shares, LEAST_REST - 1, 1, shares);
            weigh(ofRest, frame, totals[1]);
        }
        divide(ofTalker, totals[0]);
        divide(ofRest, totals[1]);
    }

    private void weigh(RealField weights, int frame, float[] total) {
        weights.get(frame, row);
        BEST.multiply(row, shares, row);
        BEST.multiply(row, shares, row);
        Rows.add(row, 1, total);
        weights.put(frame, row);
    }

    private void divide(RealField weights, float[] total) {
        for (int frame = 0; frame < frames.frames(); frame++) {
            weights.get(frame, row);
            Rows.divide(row, total, row);
            weights.put(frame, row);
        }
    }

    /** The talker's share is that against the rival who fits best. */
    private void findShares(int frame) {
        takePhases(frame);
        talker.steer(talkerDelays[frame]);
        fit(talker, talkerFit);
        Arrays.fill(shares, 1);
        for (int rival = 0; rival < rivalCount; rival++) {
            fit(rivals[rival], lean);
            findLikeness(rivals[rival], reach);
            for (int bin = 0; bin < lean.length; bin++) {
                lean[bin] = SHARPNESS * power[bin] * (talkerFit[bin] - lean[bin]);
                reach[bin] = power[bin] * (1.0001f - reach[bin]);
            }
            blur.apply(lean, HARMONIC_DEPTH);
            blur.apply(reach, HARMONIC_DEPTH);
            Rows.divide(lean, reach, lean);
            for (int bin = 0; bin < lean.length; bin++) {
                float share = 0.5f + 0.5f * lean[bin] / (float) Math.sqrt(1 + lean[bin] * lean[bin]);
                shares[bin] = Math.min(shares[bin], share);
            }
        }
    }

    /** Levels are left out, since microphones differ in gain. */
    private void takePhases(int frame) {
        Arrays.fill(power, 0);
        for (int m = 0; m < microphones; m++) {
            frames.get(frame, m, re[m], im[m]);
            Arrays.fill(row, TINY);
            BEST.multiplyAdd(re[m], re[m], 1, row);
            BEST.multiplyAdd(im[m], im[m], 1, row);
            Rows.add(row, 1, power);
            BEST.inverseRoot(row, row, row);
            BEST.multiply(re[m], row, re[m]);
            BEST.multiply(im[m], row, im[m]);
        }
    }

    /** How well the frame's phases fit a place, from 0 to 1. */
    private void fit(SteeringVector place, float[] out) {
        for (int m = 0; m < microphones; m++) {
            BEST.complexMultiplyAdd(re[m], im[m], 1, place.re(m), place.im(m), 1, 1f / microphones, sumRe, sumIm);
        }
        takeSquaredSum(out);
    }

    /** How well the talker's direct path would fit it. On a small array that is near one in the low bins. */
    private void findLikeness(SteeringVector place, float[] out) {
        for (int m = 0; m < microphones; m++) {
            BEST.complexMultiplyAdd(
                    talker.re(m), talker.im(m), -1, place.re(m), place.im(m), 1, 1f / microphones, sumRe, sumIm);
        }
        takeSquaredSum(out);
    }

    private void takeSquaredSum(float[] out) {
        BEST.multiply(sumRe, sumRe, out);
        BEST.multiplyAdd(sumIm, sumIm, 1, out);
        Arrays.fill(sumRe, 0);
        Arrays.fill(sumIm, 0);
    }
}
