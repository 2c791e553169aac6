package org.hearken.realtime.internal.audio;

import static org.hearken.realtime.internal.audio.Parts.KEPT;
import static org.hearken.realtime.internal.audio.Parts.PARTS;
import static org.hearken.realtime.internal.audio.Parts.REMOVED;

import java.util.Arrays;
import org.hearken.core.numerics.fft.RealFft;
import org.hearken.realtime.internal.link.Filter;
import org.hearken.realtime.internal.link.Layout;
import org.hearken.realtime.internal.link.PostBands;
import org.hearken.realtime.internal.link.PostModel;
import org.hearken.realtime.internal.rows.Rows;

/**
 * Follows the voice from moment to moment, where the beamformer follows it from second to second. Once a quantum it
 * analyses what the beamformer kept and removed, and applies the {@link PostGains} to the two parts as short
 * linear-phase filters that glide from one quantum to the next. The {@link FineFilter} sharpens the low tones. All outputs
 * share the gains, which keeps direction cues.
 */
final class PostFilter {
    /** The analysis window falls over this share of its length, so that it peaks near the newest sample. */
    private static final double FALLING_SHARE = 0.12;

    /** The taps reach at most this far to each side, which is enough for the bands above the fine bins. */
    private static final double REACH_SECONDS = 0.0012;

    /** They keep their full size over this share of that, and then taper. */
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
    private final int reach;
    private final float releaseStep;
    private final Analysis analysis;
    private final PostLevels levels;
    private final PostGains gains;
    private final FineFilter fine;

    /** The taps that pass each band, as an {@link EvenFir} takes them: [band][tap]. */
    private final float[][] bandTaps;

    private final EvenFir fir;
    private final float[] keptRe;
    private final float[] keptIm;
    private final float[] removedRe;
    private final float[] removedIm;
    private final float[] oldSum;
    private final float[] newSum;
    private final float[][] sums;

    /** The taps for the kept part, and for the removed one. */
    private float[][] older;

    private float[][] newer;

    PostFilter(Layout layout) {
        quantum = layout.quantum();
        lookAhead = layout.postLookAhead();
        reach = Math.min(lookAhead, layout.samples(REACH_SECONDS));
        origin = layout.postFrame();
        kept = new float[layout.outputs()][origin + quantum];
        removed = new float[layout.outputs()][origin + quantum];
        PostBands bands = new PostBands(layout);
        gains = new PostGains(layout, bands);
        levels = new PostLevels(layout, bands);
        analysis = new Analysis(layout.postFrame(), 1, FALLING_SHARE);
        RealFft fft = new RealFft(layout.postFrame());
        bandTaps = new float[bands.count()][];
        Arrays.setAll(bandTaps, band -> tapsOf(bands, band, fft, reach));
        fir = new EvenFir(reach, quantum);
        fine = new FineFilter(layout, bands, bandTaps);
        keptRe = new float[fft.bins()];
        keptIm = new float[fft.bins()];
        removedRe = new float[fft.bins()];
        removedIm = new float[fft.bins()];
        oldSum = new float[quantum];
        newSum = new float[quantum];
        sums = new float[][] {oldSum, newSum};
        older = new float[PARTS][reach + 1];
        newer = new float[PARTS][reach + 1];
        older[KEPT][reach] = UNCHANGED;
        newer[KEPT][reach] = UNCHANGED;
        releaseStep = layout.quantumStep(RELEASE_SECONDS);
    }

    private static float[] tapsOf(PostBands bands, int band, RealFft fft, int reach) {
        float[] shape = new float[fft.bins()];
        for (int bin = 0; bin < shape.length; bin++) {
            shape[bin] = bands.share(band, bin);
        }
        float[] taps = new float[fft.size()];
        fft.inverse(shape, new float[shape.length], taps);
        float[] side = new float[reach + 1];
        for (int lag = 0; lag <= reach; lag++) {
            double fall = Math.max(0, (lag / (reach + 1.0) - FLAT_SHARE) / (1 - FLAT_SHARE));
            side[reach - lag] = taps[lag] * (float) (0.5 + 0.5 * Math.cos(Math.PI * fall));
        }
        side[reach] *= UNCHANGED;
        return side;
    }

    /** Writes one output's voice, and its untouched microphone at the same delay, for some frames of this quantum. */
    void apply(int output, int from, int to, float[] voice, float[] dry) {
        Arrays.fill(oldSum, from, to, 0);
        Arrays.fill(newSum, from, to, 0);
        convolve(output, KEPT, kept[output], from, to);
        convolve(output, REMOVED, removed[output], from, to);
        for (int n = from; n < to; n++) {
            voice[n] = oldSum[n] + (n + 1f) / quantum * (newSum[n] - oldSum[n]);
            dry[n] = kept[output][origin + n - lookAhead] + removed[output][origin + n - lookAhead];
        }
    }

    private void convolve(int output, int part, float[] signal, int from, int to) {
        fir.load(signal, origin - lookAhead + reach, from, to);
        fir.add(older[part], oldSum);
        fir.add(newer[part], newSum);
        fine.add(output, part, signal, origin, sums, from, to);
    }

    /** Ends a quantum. */
    void advance(Filter filter) {
        Fir.advance(kept, quantum);
        Fir.advance(removed, quantum);
        float[][] next = older;
        older = newer;
        newer = next;
        fine.advance();
        if (filter.learned) {
            PostModel model = filter.post;
            for (int output = 0; output < kept.length; output++) {
                analysis.transform(kept[output], keptRe, keptIm);
                analysis.transform(removed[output], removedRe, removedIm);
                levels.observe(keptRe, keptIm, removedRe, removedIm);
            }
            levels.update(model);
            gains.update(model, levels);
            fine.update(model, levels, gains.gains);
            toTaps(gains.gains[KEPT], next[KEPT]);
            toTaps(gains.gains[REMOVED], next[REMOVED]);
        } else {
            release(older, next);
            levels.forget();
            fine.release(releaseStep);
        }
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
                float goal = part == KEPT && tap == reach ? UNCHANGED : 0;
                float left = (1 - releaseStep) * (from[part][tap] - goal);
                to[part][tap] = Math.abs(left) > 1e-6f ? goal + left : goal;
            }
        }
    }
}
