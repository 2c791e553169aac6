package org.hearken.realtime.internal.audio;

import java.util.Arrays;
import org.hearken.realtime.internal.link.Layout;
import org.hearken.realtime.internal.rows.Rows;

/**
 * Judges the cuts that {@link Clicks} has lately proposed, whether or not they were made. A click has died away a moment
 * later, while speech goes on. That gives the factor on those cuts which would have left the least error.
 */
final class Hindsight {
    /** A cut is judged so much later, against the power over about the second time. */
    private static final double LATER_SECONDS = 0.076;

    private static final double AFTERMATH_SECONDS = 0.013;

    /** What went on may have been this many times stronger at the time. */
    private static final float FADED = 1.5f;

    private static final double MEMORY_SECONDS = 8;

    /** This share of all power counts as cut in error, so that the faint clicks of a tongue prove nothing. */
    private static final float DOUBT = 0.03f;

    /** Nor do one or two loud ones. Together the clicks must have lasted half of this, and for a full cut all of it. */
    private static final double ENOUGH_SECONDS = 0.1;

    /** Cuts begin above the first factor, and are made in full from the second. */
    private static final float BEGUN = 0.55f;

    private static final float FULL = 0.65f;

    private final float aftermathStep;
    private final float memoryStep;
    private final double enoughQuanta;

    // Rings of the quanta that are yet to be judged.
    private final float[] powers;
    private final float[] cuts;
    private int oldest;

    private float aftermath;

    // The numerator and the denominator of the least-squares factor.
    private double rightlyCut;
    private double allCut;

    private double clickQuanta;

    Hindsight(Layout layout) {
        aftermathStep = layout.quantumStep(AFTERMATH_SECONDS);
        memoryStep = layout.quantumStep(MEMORY_SECONDS);
        enoughQuanta = ENOUGH_SECONDS * layout.sampleRateHz() / layout.quantum();
        powers = new float[layout.samples(LATER_SECONDS) / layout.quantum()];
        cuts = new float[powers.length];
    }

    void forget() {
        Arrays.fill(powers, 0);
        aftermath = 0;
        rightlyCut = 0;
        allCut = 0;
        clickQuanta = 0;
    }

    /** Takes a quantum's power, and the share by which its amplitude would be cut. */
    void add(float power, float cut) {
        aftermath += aftermathStep * (power - aftermath);
        double then = powers[oldest];
        double click = Math.max(0, then - FADED * aftermath);
        rightlyCut += cuts[oldest] * click - memoryStep * rightlyCut;
        allCut += (cuts[oldest] * cuts[oldest] + DOUBT) * then - memoryStep * allCut;
        clickQuanta += (click > then / 2 ? cuts[oldest] : 0) - memoryStep * clickQuanta;
        powers[oldest] = power;
        cuts[oldest] = cut;
        oldest = (oldest + 1) % powers.length;
    }

    /** How much of the next cut is to be made, from 0 to 1. Before any sound the factor is NaN, which gives none. */
    float approval() {
        double worth = (rightlyCut / allCut - BEGUN) / (FULL - BEGUN);
        return Rows.within((float) Math.min(worth, 2 * clickQuanta / enoughQuanta - 1), 0, 1);
    }
}
