package org.hearken.realtime.internal.audio;

import java.util.Arrays;
import org.hearken.core.numerics.fft.RealFft;
import org.hearken.realtime.internal.link.Filter;
import org.hearken.realtime.internal.link.Layout;
import org.hearken.realtime.internal.link.PostBands;
import org.hearken.realtime.internal.rows.Rows;

/**
 * Follows the voice from moment to moment, where the beamformer follows it from second to second. Once a quantum it
 * analyses what the beamformer kept and removed, and applies the {@link PostGains} to the two parts as short
 * linear-phase filters that glide from one quantum to the next. All outputs share them, which keeps direction cues.
 */
final class PostFilter {
    /** The analysis window falls over this share of its length, so that it peaks near the newest sample. */
    private static final double FALLING_SHARE = 0.12;

    /** The taps keep their full size over this share of the look-ahead, and then taper. */
    private static final double FLAT_SHARE = 0.3;

    private static final double RELEASE_SECONDS = 0.02;

    /** The middle tap, which counts twice, of a filter that passes everything. */
    private static final float UNCHANGED = 0.5f;

    /** The beamformer's two parts, [output][frame]. The quantum being filled starts at {@link #origin}. */
    final float[][] kept;

    final float[][] removed;
    final int origin;

    private final int quantum;
    private final int lookAhead;
    private final float releaseStep;
    private final PostGains gains;
    private final RealFft fft;
    private final float[] window;

    /** The taps that pass each band, as an {@link EvenFir} takes them: [band][tap]. */
    private final float[][] bandTaps;

    private final EvenFir fir;
    private final float[] samples;
    private final float[] keptRe;
    private final float[] keptIm;
    private final float[] removedRe;
    private final float[] removedIm;
    private final float[] oldSum;
    private final float[] newSum;

    /** The taps for the kept part, and for the removed one. */
    private float[][] older;

    private float[][] newer;

    PostFilter(Layout layout) {
        quantum = layout.quantum();
        lookAhead = layout.postLookAhead();
        origin = layout.postFrame();
        kept = new float[layout.outputs()][origin + quantum];
        removed = new float[layout.outputs()][origin + quantum];
        PostBands bands = new PostBands(layout);
        gains = new PostGains(layout, bands);
        fft = new RealFft(layout.postFrame());
        window = analysisWindow(layout.postFrame());
        bandTaps = new float[bands.count()][];
        Arrays.setAll(bandTaps, band -> tapsOf(bands, band, fft, lookAhead));
        fir = new EvenFir(lookAhead, quantum);
        samples = new float[layout.postFrame()];
        keptRe = new float[fft.bins()];
        keptIm = new float[fft.bins()];
        removedRe = new float[fft.bins()];
        removedIm = new float[fft.bins()];
        oldSum = new float[quantum];
        newSum = new float[quantum];
        older = new float[2][lookAhead + 1];
        newer = new float[2][lookAhead + 1];
        older[0][lookAhead] = UNCHANGED;
        newer[0][lookAhead] = UNCHANGED;
        releaseStep = layout.quantumStep(RELEASE_SECONDS);
    }

    private static float[] tapsOf(PostBands bands, int band, RealFft fft, int lookAhead) {
        float[] shape = new float[fft.bins()];
        for (int bin = 0; bin < shape.length; bin++) {
            shape[bin] = bands.share(band, bin);
        }
        float[] taps = new float[fft.size()];
        fft.inverse(shape, new float[shape.length], taps);
        float[] side = new float[lookAhead + 1];
        for (int lag = 0; lag <= lookAhead; lag++) {
            double fall = Math.max(0, (lag / (lookAhead + 1.0) - FLAT_SHARE) / (1 - FLAT_SHARE));
            side[lookAhead - lag] = taps[lag] * (float) (0.5 + 0.5 * Math.cos(Math.PI * fall));
        }
        side[lookAhead] *= UNCHANGED;
        return side;
    }

    /** Has unit energy, so that a bin's power is a power per sample. */
    private static float[] analysisWindow(int length) {
        float[] window = new float[length];
        double rise = length * (1 - FALLING_SHARE);
        for (int i = 0; i < length; i++) {
            double phase = i < rise ? i / rise : 1 + (i - rise) / (length - rise);
            window[i] = (float) ((0.5 - 0.5 * Math.cos(Math.PI * phase)) / Math.sqrt(0.375 * length));
        }
        return window;
    }

    /** Writes one output's voice, and its untouched microphone at the same delay, for some frames of this quantum. */
    void apply(int output, int from, int to, float[] voice, float[] dry) {
        Arrays.fill(oldSum, from, to, 0);
        Arrays.fill(newSum, from, to, 0);
        convolve(0, kept[output], from, to);
        convolve(1, removed[output], from, to);
        for (int n = from; n < to; n++) {
            voice[n] = oldSum[n] + (n + 1f) / quantum * (newSum[n] - oldSum[n]);
            dry[n] = kept[output][origin + n - lookAhead] + removed[output][origin + n - lookAhead];
        }
    }

    private void convolve(int part, float[] signal, int from, int to) {
        fir.load(signal, origin, from, to);
        fir.add(older[part], oldSum);
        fir.add(newer[part], newSum);
    }

    /** Ends a quantum, in which the {@link GustMeter} has read a power. */
    void advance(Filter filter, float gust) {
        Fir.advance(kept, quantum);
        Fir.advance(removed, quantum);
        float[][] next = older;
        older = newer;
        newer = next;
        if (!filter.learned) {
            release(older, next);
            gains.forget();
            return;
        }
        for (int output = 0; output < kept.length; output++) {
            analyse(kept[output], keptRe, keptIm);
            analyse(removed[output], removedRe, removedIm);
            gains.observe(keptRe, keptIm, removedRe, removedIm);
        }
        gains.update(filter, gust);
        toTaps(gains.keptGains, next[0]);
        toTaps(gains.removedGains, next[1]);
    }

    private void analyse(float[] history, float[] re, float[] im) {
        for (int i = 0; i < samples.length; i++) {
            samples[i] = window[i] * history[i];
        }
        fft.forward(samples, re, im);
    }

    private void toTaps(float[] gain, float[] taps) {
        Arrays.fill(taps, 0);
        for (int band = 0; band < gain.length; band++) {
            Rows.add(bandTaps[band], gain[band], taps);
        }
    }

    /** Takes a step towards passing the kept part as it is. */
    private void release(float[][] from, float[][] to) {
        for (int part = 0; part < to.length; part++) {
            for (int tap = 0; tap < to[part].length; tap++) {
                float goal = part == 0 && tap == lookAhead ? UNCHANGED : 0;
                float left = (1 - releaseStep) * (from[part][tap] - goal);
                to[part][tap] = Math.abs(left) > 1e-6f ? goal + left : goal;
            }
        }
    }
}
