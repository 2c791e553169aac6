package org.hearken.realtime.internal.learn.places;

/**
 * How far a young {@link NoiseFloor} is to be believed. If the sound begins within a sentence, its least power so far is
 * a dip between two syllables, and no noise. A dip is brief, while steady noise stays near its least power.
 */
final class Lulls {
    /** Each band but the last ends here. */
    private static final double[] TOPS_HZ = {500, 1500};

    /** The doubt fades over so many frames, or 10 s, by when whoever speaks has drawn breath. */
    private static final int FRAMES = 625;

    /** The first frames are not yet smoothed, and their levels are too low. */
    private static final int UNSETTLED = 6;

    /** A frame is part of a lull if its level is within this of the least. */
    private static final float NEAR_DB = 2.5f;

    /** A dip has up to the first number of such frames, and steady noise the second. */
    private static final int DIP_FRAMES = 8;

    private static final int STEADY_FRAMES = 22;

    /** The floor of a mere dip is lowered by this at first. */
    private static final float DOUBT_DB = 40;

    private final int[] edges;

    /** The mean level in dB, [band][frame]. */
    private final float[][] levels;

    private int frames;

    /** For the bins from the first up to a count. */
    Lulls(int first, int bins, double binHz) {
        edges = new int[TOPS_HZ.length + 2];
        edges[0] = first;
        for (int band = 0; band < TOPS_HZ.length; band++) {
            edges[band + 1] = (int) (TOPS_HZ[band] / binHz);
        }
        edges[edges.length - 1] = bins;
        levels = new float[edges.length - 1][FRAMES];
    }

    void clear() {
        frames = 0;
    }

    /** Ends the doubt. */
    void settle() {
        frames = FRAMES;
    }

    void add(float[] power) {
        if (frames == FRAMES) {
            return;
        }
        for (int band = 0; band < levels.length; band++) {
            double sum = 0;
            for (int bin = edges[band]; bin < edges[band + 1]; bin++) {
                sum += 10 * Math.log10(power[bin] + 1e-30);
            }
            levels[band][frames] = (float) (sum / (edges[band + 1] - edges[band]));
        }
        frames++;
    }

    /** Lowers each band of a floor by the doubt about it. */
    void discount(float[] floor) {
        for (int band = 0; frames < FRAMES && band < levels.length; band++) {
            float doubt = (float) (STEADY_FRAMES - lull(levels[band])) / (STEADY_FRAMES - DIP_FRAMES);
            float youth = (float) (FRAMES - frames) / FRAMES;
            float doubtDb = DOUBT_DB * Math.max(0, Math.min(1, doubt)) * youth * youth;
            float factor = (float) Math.pow(10, -doubtDb / 10);
            for (int bin = edges[band]; bin < edges[band + 1]; bin++) {
                floor[bin] *= factor;
            }
        }
    }

    /** How many frames have been near the least level. */
    private int lull(float[] level) {
        float least = Float.MAX_VALUE;
        for (int frame = UNSETTLED; frame < frames; frame++) {
            least = Math.min(least, level[frame]);
        }
        int count = 0;
        for (int frame = UNSETTLED; frame < frames; frame++) {
            count += level[frame] < least + NEAR_DB ? 1 : 0;
        }
        return count;
    }
}
