package org.hearken.realtime.internal.learn.guide;

import java.util.Arrays;
import org.hearken.core.numerics.kernel.Blocks;
import org.hearken.core.numerics.kernel.Kernels;
import org.hearken.realtime.internal.learn.frames.FrameWindow;
import org.hearken.realtime.internal.learn.frames.Series;
import org.hearken.realtime.internal.link.Grid;
import org.hearken.realtime.internal.rows.Rows;

/**
 * Finds wind by its rumble, and which microphones are in it. Standing far apart also makes a voice's low tones differ
 * between them, but only wind makes a strong rumble that differs too, since the waves of a room's rumble are metres long.
 */
final class Rumble {
    private static final double RUMBLE_HZ = 80;
    private static final double VOWELS_HZ = 1000;

    /** In wind, more than this share of a frame's rumble differs on average. */
    private static final float APART = 0.3f;

    /** A rumble with this share of all the power up to the vowels counts half. */
    private static final float FAINT = 0.001f;

    /** A microphone's share of the rumble moves by so much towards that of each frame. */
    private static final float SHARE_STEP = 0.1f;

    /** The shares of the next second are more even than the last one's, by this exponent. */
    private static final double PERSISTENCE = 0.7;

    private final FrameWindow window;
    private final int vowelBins;
    private final float[] re;
    private final float[] im;
    private final float[] sumRe;
    private final float[] sumIm;

    // For each microphone: its rumble in the newest frame, and its share of the latest frames'.
    private final float[] newest;
    private final float[] shares;

    // For each slot: the rumble's power over all microphones, that of their sum, and the power up to the vowels.
    private final float[] own = new float[FrameWindow.CAPACITY];
    private final float[] joint = new float[FrameWindow.CAPACITY];
    private final float[] all = new float[FrameWindow.CAPACITY];

    Rumble(FrameWindow window, Grid grid) {
        this.window = window;
        vowelBins = grid.fineBin(VOWELS_HZ);
        re = new float[Blocks.tiles(grid.bins()) * Kernels.LANES];
        im = new float[re.length];
        sumRe = new float[grid.fineBin(RUMBLE_HZ)];
        sumIm = new float[sumRe.length];
        newest = new float[window.spectra.channels()];
        shares = new float[newest.length];
    }

    void measure(int slot) {
        Arrays.fill(sumRe, 0);
        Arrays.fill(sumIm, 0);
        own[slot] = 0;
        all[slot] = 0;
        for (int microphone = 0; microphone < window.spectra.channels(); microphone++) {
            window.spectra.get(slot, microphone, re, im);
            Rows.add(re, 1, sumRe);
            Rows.add(im, 1, sumIm);
            newest[microphone] = power(re, im, sumRe.length);
            own[slot] += newest[microphone];
            all[slot] += power(re, im, vowelBins);
        }
        joint[slot] = power(sumRe, sumIm, sumRe.length);
        for (int microphone = 0; microphone < shares.length; microphone++) {
            shares[microphone] += SHARE_STEP * (newest[microphone] / (own[slot] + 1e-30f) - shares[microphone]);
        }
    }

    /** Writes the share of the wind that each microphone is about to have. */
    void copyExposures(float[] out) {
        for (int microphone = 0; microphone < out.length; microphone++) {
            out[microphone] = (float) Math.pow(shares[microphone] + 1e-9, PERSISTENCE);
        }
        Series.scaleToSum(out, out.length, 1);
    }

    private static float power(float[] re, float[] im, int bins) {
        float sum = 0;
        for (int bin = 0; bin < bins; bin++) {
            sum += re[bin] * re[bin] + im[bin] * im[bin];
        }
        return sum;
    }

    /** Whether the window's rumble is that of wind, with so many usable microphones. */
    boolean isWind(int microphones) {
        int count = window.count();
        float faint = FAINT * Series.sum(all, count) / count + 1e-30f;
        float apart = 0;
        for (int slot = 0; slot < count; slot++) {
            apart += (microphones * own[slot] - joint[slot]) / (microphones - 1) / (own[slot] + faint);
        }
        return apart > APART * count;
    }
}
