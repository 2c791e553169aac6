package org.hearken.realtime.internal.learn.places;

import java.util.Arrays;
import org.hearken.core.numerics.fft.RealFft;
import org.hearken.realtime.internal.learn.frames.FrameAnalyzer;

/** Measures how evenly spaced the peaks are that stand above the steady noise, as a voice's harmonics are. */
final class Voicing {
    private static final double LOWEST_HZ = 70;
    private static final double OVERTONES_HZ = 150;
    private static final double HIGHEST_HZ = 1200;

    /** A higher pitch than this shows at a multiple of its period. */
    private static final double HIGHEST_PITCH_HZ = 420;

    private static final double LOWEST_PITCH_HZ = 60;

    /** A peak is measured against this many bins on either side. */
    private static final int REACH = 7;

    private static final float ABOVE_FLOOR = 3;
    /** Every multiple of the period fits too, so the period is the first that fits this share as well as the best. */
    private static final float NEARLY = 0.6f;

    private static final int LAGS = 2048;

    private final int stretch;
    private final double binHz;
    private final int first;
    private final int overtones;
    private final int end;
    private final int shortestLag;
    private final int longestLag;
    private final RealFft fft;
    private final RealFft lagFft = RealFft.vectorised(LAGS);
    private final float[] window;
    private final float[] samples;
    private final float[] re;
    private final float[] im;
    private final float[] levels;
    private final float[] heights;
    private final float[] ripple = new float[lagFft.bins()];
    private final float[] zeros = new float[lagFft.bins()];
    private final float[] lagged = new float[LAGS];
    private float best;

    /** Its frames are so many times as long as the short ones, which cannot resolve the harmonics of a low voice. */
    Voicing(ShortFrames frames, int stretch) {
        this.stretch = stretch;
        binHz = frames.binHz() / stretch;
        first = stretch * frames.bin(LOWEST_HZ);
        overtones = stretch * frames.bin(OVERTONES_HZ);
        end = stretch * frames.bin(HIGHEST_HZ);
        shortestLag = (int) (LAGS * binHz / HIGHEST_PITCH_HZ);
        longestLag = (int) (LAGS * binHz / LOWEST_PITCH_HZ);
        fft = RealFft.vectorised(stretch * frames.size);
        window = FrameAnalyzer.window(fft.size());
        samples = new float[fft.size()];
        re = new float[fft.bins()];
        im = new float[fft.bins()];
        levels = new float[end + REACH];
        heights = new float[end];
    }

    /**
     * Returns the best correlation of the spectrum's ripple with a comb, from 0 to 1.
     *
     * @param floor the steady power in each bin of the short frames
     * @param share the microphone's share of that power
     */
    float measure(FrameAnalyzer analyzer, int microphone, float[] floor, float share) {
        analyzer.copyMiddle(microphone, 0, window, samples);
        fft.forward(samples, re, im);
        for (int bin = 0; bin < levels.length; bin++) {
            float steady = ABOVE_FLOOR * share * floor[Math.max(2, bin / stretch)] + 1e-20f;
            levels[bin] = (float) Math.log1p((re[bin] * re[bin] + im[bin] * im[bin]) / steady);
        }
        for (int bin = first; bin < end; bin++) {
            int from = Math.max(2, bin - REACH);
            float around = 0;
            for (int other = from; other <= bin + REACH; other++) {
                around += levels[other];
            }
            heights[bin] = levels[bin] - around / (bin + REACH + 1 - from);
        }
        return correlate(first);
    }

    /** Measures the same hop again by its overtones alone, since a rumble would pass for a first harmonic. */
    float measureOvertones() {
        return correlate(overtones);
    }

    private float correlate(int from) {
        Arrays.fill(ripple, 0);
        float squares = 1e-9f;
        float weights = 0;
        for (int bin = from; bin < end; bin++) {
            float weight = 1 - (float) bin / end;
            ripple[bin] = weight * heights[bin];
            squares += ripple[bin] * heights[bin];
            weights += weight;
        }
        lagFft.inverse(ripple, zeros, lagged);
        best = 0;
        for (int lag = shortestLag; lag <= longestLag; lag++) {
            best = Math.max(best, lagged[lag]);
        }
        return LAGS / 2f * best / (float) Math.sqrt(squares * weights / 2);
    }

    /** The spacing of the comb that was last measured. */
    float pitchHz() {
        int lag = shortestLag;
        while (lag < longestLag && (lagged[lag] < NEARLY * best || lagged[lag + 1] > lagged[lag])) {
            lag++;
        }
        return (float) (LAGS * binHz / lag);
    }
}
