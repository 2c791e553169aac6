package org.hearken.realtime.internal.learn.places;

import java.util.Arrays;
import org.hearken.realtime.internal.learn.frames.FrameAnalyzer;
import org.hearken.realtime.internal.link.Grid;

/**
 * The least power that each bin of the short frames has lately had (after Martin, 2001). Steady noise cannot be much
 * above it, whatever a model says. A peak counts only once it has lasted longer than anyone can hold a note. A low
 * note's peaks are too close to be seen, so neither does a span count in which one vowel follows another.
 */
public final class NoiseFloor {
    /** A span is a second. Broad noise counts after the recent spans, and a peak after all of them. */
    private static final int FRAMES_PER_SPAN = 62;

    private static final int RECENT_SPANS = 5;
    private static final int SPANS = 15;

    /** A peak that has been there from the start counts after this many. A take may begin within a note. */
    private static final int FIRST_SPANS = 8;

    /** A peak stands above the valleys that lie within this many bins. */
    private static final int VALLEY_BINS = 3;

    private static final float SMOOTHING_STEP = 0.25f;

    /** Short frames cannot resolve what is below this. */
    private static final double LOWEST_HZ = 70;

    private final double binHz;
    private final float[][] least;
    private final boolean[] held = new boolean[SPANS];
    private final float[] smoothed;
    private final float[] recent;
    private final float[] floor;
    private final Lulls lulls;
    private long frames;
    private int heldSpans;

    NoiseFloor(int bins, double binHz) {
        this.binHz = binHz;
        least = new float[SPANS][bins];
        smoothed = new float[bins];
        recent = new float[bins];
        floor = new float[bins];
        lulls = new Lulls((int) (LOWEST_HZ / binHz), bins, binHz);
    }

    void clear() {
        frames = 0;
        lulls.clear();
    }

    /** Takes the least power so far for noise, without waiting for a lull. */
    public void believe() {
        lulls.settle();
    }

    void add(float[] power) {
        int index = (int) (frames / FRAMES_PER_SPAN % SPANS);
        float[] span = least[index];
        if (frames++ % FRAMES_PER_SPAN == 0) {
            Arrays.fill(span, Float.MAX_VALUE);
            held[index] = true;
        }
        float step = Math.max(SMOOTHING_STEP, 1f / frames);
        for (int bin = 0; bin < span.length; bin++) {
            smoothed[bin] += step * (power[bin] - smoothed[bin]);
            span[bin] = Math.min(span[bin], smoothed[bin]);
        }
        lulls.add(smoothed);
    }

    /** Whether the present span has had nothing but vowels so far. */
    boolean mayBeHeld() {
        return held[(int) ((frames - 1) / FRAMES_PER_SPAN % SPANS)];
    }

    /** Takes note that the last frame was no vowel. */
    void interrupt() {
        held[(int) ((frames - 1) / FRAMES_PER_SPAN % SPANS)] = false;
    }

    /** Writes the floor's power per sample, summed over the microphones; it is infinite where it is not known. */
    public void copyTo(Grid grid, float[] out) {
        Arrays.fill(out, Float.POSITIVE_INFINITY);
        if (frames == 0) {
            return;
        }
        gather();
        lulls.discount(floor);
        for (int bin = grid.fineBin(LOWEST_HZ); bin < grid.bins(); bin++) {
            float position = (float) (grid.hertz(bin) / binHz);
            int below = (int) position;
            if (below + 1 < floor.length) {
                float power = floor[below] + (position - below) * (floor[below + 1] - floor[below]);
                out[bin] = power / FrameAnalyzer.POWER_SCALE;
            }
        }
    }

    /** Whether a note had been held through a recent span, when the floor was last written. */
    public boolean heardHeldNote() {
        return heldSpans > 0;
    }

    private void gather() {
        long newest = (frames - 1) / FRAMES_PER_SPAN;
        Arrays.fill(recent, Float.MAX_VALUE);
        Arrays.fill(floor, newest >= FIRST_SPANS ? Float.MAX_VALUE : 0);
        heldSpans = 0;
        for (int age = 0; age <= Math.min(newest, SPANS - 1); age++) {
            int index = (int) ((newest - age) % SPANS);
            float[] span = least[index];
            boolean counts = age <= RECENT_SPANS + heldSpans;
            heldSpans += counts && age > 0 && held[index] ? 1 : 0;
            for (int bin = 0; bin < floor.length; bin++) {
                floor[bin] = Math.min(floor[bin], span[bin]);
                recent[bin] = counts ? Math.min(recent[bin], span[bin]) : recent[bin];
            }
        }
        for (int bin = 0; bin < floor.length; bin++) {
            // The higher of the valleys on its two sides keeps a slope as it is.
            float below = recent[bin];
            float above = recent[bin];
            for (int step = 1; step <= VALLEY_BINS; step++) {
                below = Math.min(below, recent[Math.max(0, bin - step)]);
                above = Math.min(above, recent[Math.min(floor.length - 1, bin + step)]);
            }
            floor[bin] = Math.max(floor[bin], Math.min(recent[bin], 2 * Math.max(below, above)));
        }
    }
}
