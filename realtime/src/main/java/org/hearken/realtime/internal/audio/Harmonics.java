package org.hearken.realtime.internal.audio;

import java.util.Arrays;
import org.hearken.realtime.internal.link.FineBins;
import org.hearken.realtime.internal.rows.Rows;

/**
 * Where a frame's harmonics lie. Each pitch has a comb, and counts by how well that fits the frame's ripple. No pitch is
 * chosen, so a doubtful frame gets the mean of several combs, and one without a pitch gets none.
 */
final class Harmonics {
    /** A higher voice fits the comb of a pitch that is a half or a third of its own. */
    private static final double LOWEST_HZ = 70;

    private static final double HIGHEST_HZ = 420;
    private static final int PITCHES = 56;

    /** Half the width of a tooth, and its growth with the frequency, since a pitch glides. */
    private static final double TOOTH_HZ = 21;

    private static final double WIDENING = 0.04;

    /** A bin at this frequency says half as much about the pitch as the lowest ones. */
    private static final double TELLING_HZ = 600;

    /** The ripple is what is left of a frame after a mean over this far to either side. */
    private static final double ENVELOPE_HZ = 280;

    /** The log odds of a pitch: for each unit of its fit, and before that at a usual pitch. */
    private static final float SHARPNESS = 3;

    private static final double UNLIKELY = 1.7;
    private static final double USUAL_HZ = 160;

    /** They fall by this exponent with the pitch, whose wider gaps fit more ripples by chance. */
    private static final double FALLING = 5;

    /** A pitch whose log odds are this far below the best one's is left out. */
    private static final float NEGLIGIBLE = 6;

    /** For each bin, from about −0.5 in a gap to 0.7 on a harmonic. */
    final float[] comb;

    /** The same for the first harmonic alone, from 0 to 1. */
    final float[] first;

    /** About the log odds that the frame has a pitch, and never below zero. */
    float voicing;

    private final float[][] combs;
    private final float[][] firstTeeth;

    /** [bin][pitch]. */
    private final float[][] fits;

    private final float[] priors = new float[PITCHES];
    private final float[] odds = new float[PITCHES];

    /** Listens to the first so many bins. */
    Harmonics(FineBins bins, int count) {
        comb = new float[count];
        first = new float[count];
        combs = new float[PITCHES][count];
        firstTeeth = new float[PITCHES][count];
        fits = new float[count][PITCHES];
        double[] telling = new double[count];
        Arrays.setAll(telling, bin -> 1 / (1 + Math.pow(bins.hertz(bin) / TELLING_HZ, 2)));
        double[][] ripples = new double[count][count];
        for (int bin = 0; bin < count; bin++) {
            setRipple(bins, bin, ripples[bin]);
        }
        for (int pitch = 0; pitch < PITCHES; pitch++) {
            double pitchHz = LOWEST_HZ * Math.pow(HIGHEST_HZ / LOWEST_HZ, pitch / (PITCHES - 1.0));
            priors[pitch] = (float) (-UNLIKELY - Math.log(PITCHES) - FALLING * Math.log(pitchHz / USUAL_HZ));
            setComb(bins, pitchHz, combs[pitch], firstTeeth[pitch]);
            setFit(pitch, telling, ripples);
        }
    }

    private static void setComb(FineBins bins, double pitchHz, float[] teeth, float[] first) {
        float sum = 0;
        for (int bin = 0; bin < teeth.length; bin++) {
            double hertz = bins.hertz(bin);
            double off = (hertz - pitchHz * Math.max(1, Math.round(hertz / pitchHz))) / (TOOTH_HZ + WIDENING * hertz);
            teeth[bin] = (float) Math.exp(-off * off);
            first[bin] = hertz < 1.5 * pitchHz ? teeth[bin] : 0;
            sum += teeth[bin];
        }
        Rows.scale(teeth, 1, -sum / teeth.length, teeth);
    }

    /** The weights whose sum over a frame is its ripple in one bin. */
    private static void setRipple(FineBins bins, int bin, double[] weights) {
        Arrays.setAll(weights, other -> Math.max(0, ENVELOPE_HZ - bins.hertz(Math.abs(other - bin))));
        double total = Arrays.stream(weights).sum();
        Arrays.setAll(weights, other -> (other == bin ? 1 : 0) - weights[other] / total);
    }

    /** The weights whose sum over a frame is the projection of its ripple on a comb. */
    private void setFit(int pitch, double[] telling, double[][] ripples) {
        int count = comb.length;
        double mean = 0;
        for (int bin = 0; bin < count; bin++) {
            mean += telling[bin] * combs[pitch][bin];
        }
        double level = mean / Arrays.stream(telling).sum();
        double[] shape = new double[count];
        Arrays.setAll(shape, bin -> telling[bin] * (combs[pitch][bin] - level));
        double scale =
                SHARPNESS / Math.sqrt(Arrays.stream(shape).map(x -> x * x).sum());
        for (int bin = 0; bin < count; bin++) {
            for (int other = 0; other < count; other++) {
                fits[other][pitch] += (float) (scale * shape[bin] * ripples[bin][other]);
            }
        }
    }

    /** Takes each bin's power over that of the noise, which must be finite. */
    void hear(float[] levels) {
        Rows.copy(priors, odds);
        for (int bin = 0; bin < fits.length; bin++) {
            Rows.add(fits[bin], (float) Math.log(1 + levels[bin]), odds);
        }
        float best = 0;
        for (float logOdds : odds) {
            best = Math.max(best, logOdds);
        }
        Arrays.fill(comb, 0);
        Arrays.fill(first, 0);
        double total = Math.exp(-best);
        for (int pitch = 0; pitch < PITCHES; pitch++) {
            if (odds[pitch] > best - NEGLIGIBLE) {
                float weight = (float) Math.exp(odds[pitch] - best);
                Rows.add(combs[pitch], weight, comb);
                Rows.add(firstTeeth[pitch], weight, first);
                total += weight;
            }
        }
        Rows.scale(comb, (float) (1 / total), 0, comb);
        Rows.scale(first, (float) (1 / total), 0, first);
        voicing = Math.max(0, best + (float) Math.log(total));
    }
}
