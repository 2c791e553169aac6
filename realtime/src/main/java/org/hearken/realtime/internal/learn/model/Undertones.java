package org.hearken.realtime.internal.learn.model;

import static org.hearken.core.numerics.kernel.Kernels.LANES;

import java.util.Arrays;
import org.hearken.core.numerics.field.Spectrogram;
import org.hearken.core.numerics.kernel.Blocks;
import org.hearken.realtime.internal.learn.frames.FrameAnalyzer;
import org.hearken.realtime.internal.learn.frames.Series;
import org.hearken.realtime.internal.link.Acoustics;
import org.hearken.realtime.internal.link.Grid;
import org.hearken.realtime.internal.rows.Blur;
import org.hearken.realtime.internal.rows.Rows;

/**
 * Takes what lies below the pitch back out of the voice. Traffic, thumps and the bass of music come and go as syllables
 * do, and a small array hears them alike from all round, so the model gives the voice much of them. But a voice has next to
 * nothing below its first harmonic. A deep one whose pitch was missed is still silent in its pauses, and noise is not.
 */
final class Undertones {
    /** The first harmonic of the lowest vowel reaches down to this share of its pitch. */
    private static final float OF_PITCH = 0.82f;

    /** Next to nothing is heard below this, and a filter that cuts it bends the phase of the voice. */
    private static final double LOWEST_HZ = 45;

    /** The share of the frames that are taken for pauses. */
    private static final double PAUSES = 0.3;

    /** A thump may miss them, so the noise may be this many times what they hold. */
    private static final float ABOVE_PAUSES = 2;

    /** The voice keeps this share, so that its covariance keeps its rank. */
    private static final float LEFT = 0.03f;

    /** Half is taken where the voice is this far above all the noise that there would then be. */
    private static final float CALM = 60;

    private static final int HARMONIC_DEPTH = 2;

    private final Spectrogram frames;
    private final Grid grid;
    private final Blur blur;
    private final Series series = new Series();
    private final float[] weights;
    private final float[] voice;
    private final float[] noise;
    private final float[] shares;

    Undertones(Spectrogram frames, Grid grid) {
        this.frames = frames;
        this.grid = grid;
        blur = Blur.vectorised(grid.bins());
        weights = new float[frames.capacity()];
        voice = new float[frames.tiles() * LANES];
        noise = new float[voice.length];
        shares = new float[voice.length];
    }

    /**
     * Moves it to the noise, so the sum of the two covariances stays. A pitch of zero moves nothing.
     *
     * @param activity the voices' in each frame, from a band above the pitch
     */
    void reclaim(float lowestPitchHz, float[] activity, Acoustics acoustics) {
        if (lowestPitchHz == 0) {
            return;
        }
        acoustics.voice().trace(voice);
        acoustics.noise().trace(noise);
        blur.apply(voice, HARMONIC_DEPTH);
        blur.apply(noise, HARMONIC_DEPTH);
        weighPauses(activity);
        int first = grid.fineBin(LOWEST_HZ);
        Arrays.fill(shares, 0);
        float moved = 1e-30f;
        float below = inPauses(first - 1);
        float here = inPauses(first);
        for (int bin = first; grid.hertz(bin) < OF_PITCH * lowestPitchHz; bin++) {
            float above = inPauses(bin + 1);
            float paused = (below + 2 * here + above) / 4;
            float missed = Math.max(0, ABOVE_PAUSES * paused - noise[bin]);
            shares[bin] = Math.min(1 - LEFT, missed / (voice[bin] + 1e-30f));
            moved += shares[bin] * voice[bin];
            below = here;
            here = above;
        }
        Arrays.fill(voice, 0, first, 0);
        Arrays.fill(noise, 0, first, 0);
        float calm = Series.sum(voice, grid.fineBins()) / (Series.sum(noise, grid.fineBins()) + moved) / CALM;
        Rows.scale(shares, 1 / (1 + calm * calm), 0, shares);
        acoustics.noise().add(acoustics.voice(), shares);
        acoustics.background().add(acoustics.voice(), shares);
        Rows.scale(shares, -1, 1, shares);
        acoustics.voice().scale(shares);
    }

    private void weighPauses(float[] activity) {
        float faint = series.quantile(activity, frames.frames(), PAUSES) + 1e-9f;
        for (int frame = 0; frame < frames.frames(); frame++) {
            float level = activity[frame] / faint;
            weights[frame] = 1 / (1 + level * level);
        }
        Series.scaleToSum(weights, frames.frames(), 1 / FrameAnalyzer.POWER_SCALE);
    }

    /** A bin's mean power per sample in the pauses, summed over the microphones. */
    private float inPauses(int bin) {
        float sum = 0;
        for (int frame = 0; frame < frames.frames(); frame++) {
            int at = Blocks.end(frame % Blocks.FRAMES) + bin % LANES;
            for (float[] part : frames.block(bin / LANES, frame / Blocks.FRAMES)) {
                sum += weights[frame] * part[at] * part[at];
            }
        }
        return sum;
    }
}
