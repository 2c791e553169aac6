package org.hearken.realtime.internal.audio;

import static org.hearken.realtime.internal.audio.Parts.KEPT;
import static org.hearken.realtime.internal.audio.Parts.PARTS;
import static org.hearken.realtime.internal.audio.Parts.REMOVED;

import java.util.Arrays;
import org.hearken.realtime.internal.link.FineBins;
import org.hearken.realtime.internal.link.Layout;
import org.hearken.realtime.internal.link.PostBands;
import org.hearken.realtime.internal.link.PostModel;
import org.hearken.realtime.internal.rows.Rows;

/**
 * Adds what the post-filter's short taps miss of the {@link FineGains}. That takes long taps, but only for the low tones,
 * so they lie a stride apart and follow a low-pass filter. They have the same delay as the short ones.
 */
final class FineFilter {
    private static final double TAPS_SECONDS = 0.013;

    /** The low-pass filter takes at least this much of the look-ahead. */
    private static final double LOW_PASS_SECONDS = 0.0005;

    private static final double FALLING_SHARE = 0.07;

    /** The fine gains give way to the bands' over this share of their range. */
    private static final double FADING_SHARE = 0.4;

    private final int quantum;
    private final int origin;
    private final EvenFir lowPass;
    private final float[] lowPassTaps;
    private final StridedFir fir;
    private final Analysis analysis;
    private final FineGains gains;
    private final CausalFit fit;

    /** [output][part][frame]. The quantum being filled starts at {@link #origin}. */
    private final float[][][] lows;

    /** [part][older, newer][tap]. */
    private final float[][][] taps;

    private final float[][] newest = new float[PARTS][];

    // In each bin. The first two make up for the low-pass filter.
    private final float[] powerScales;
    private final float[] shares;
    private final float[][] bandResponses;
    private final float[][] powers;
    private final float[][] missed;
    private final float[] re;
    private final float[] im;
    private final float[] samples;

    /** Takes the short taps that pass each band, as an {@link EvenFir} does. */
    FineFilter(Layout layout, PostBands bands, float[][] bandTaps) {
        FineBins bins = FineBins.of(layout);
        int stride = bins.stride();
        int ahead = (layout.postLookAhead() - layout.samples(LOW_PASS_SECONDS)) / stride;
        int length = layout.samples(TAPS_SECONDS) / stride;
        quantum = layout.quantum();
        origin = bins.frame() * stride;
        lowPassTaps = lowPassTaps(layout.postLookAhead() - ahead * stride, stride);
        lowPass = new EvenFir(lowPassTaps.length - 1, quantum);
        fir = new StridedFir(length, stride, quantum);
        analysis = new Analysis(bins.frame(), stride, FALLING_SHARE);
        gains = new FineGains(layout, bins, bands);
        fit = new CausalFit(bins.frame(), length, ahead);
        lows = new float[layout.outputs()][PARTS][origin + quantum];
        taps = new float[PARTS][2][length];
        powers = new float[PARTS][bins.count()];
        missed = new float[PARTS][bins.count()];
        re = new float[bins.count()];
        im = new float[bins.count()];
        samples = new float[quantum];
        powerScales = new float[bins.count()];
        shares = new float[bins.count()];
        float[] passed = response(lowPassTaps);
        for (int bin = 0; bin < passed.length; bin++) {
            double left = (1 - bins.hertz(bin) / FineGains.TOP_HZ) / FADING_SHARE;
            shares[bin] = Rows.within((float) left, 0, 1) / passed[bin];
            powerScales[bin] = 1 / (passed[bin] * passed[bin]);
        }
        bandResponses = new float[bands.count()][];
        Arrays.setAll(bandResponses, band -> response(bandTaps[band]));
    }

    /** A windowed sinc that halves the highest of the bins. */
    private static float[] lowPassTaps(int reach, int stride) {
        float[] side = new float[reach + 1];
        side[reach] = 0.5f / stride;
        for (int lag = 1; lag <= reach; lag++) {
            double window = 0.5 + 0.5 * Math.cos(Math.PI * lag / (reach + 1));
            side[reach - lag] = (float) (window * Math.sin(Math.PI * lag / stride) / (Math.PI * lag));
        }
        return side;
    }

    private float[] response(float[] side) {
        float[] response = new float[re.length];
        for (int bin = 0; bin < response.length; bin++) {
            for (int lag = 0; lag < side.length; lag++) {
                response[bin] += 2 * side[side.length - 1 - lag] * (float) Math.cos(2 * Math.PI * bin * lag / origin);
            }
        }
        return response;
    }

    /** Adds one part's corrections by the older and the newer taps to two sums. Frame n is {@code signal[start + n]}. */
    void add(int output, int part, float[] signal, int start, float[][] sums, int from, int to) {
        Arrays.fill(samples, from, to, 0);
        lowPass.load(signal, start, from, to);
        lowPass.add(lowPassTaps, samples);
        System.arraycopy(samples, from, lows[output][part], origin + from, to - from);
        fir.add(taps[part], lows[output][part], origin, sums, from, to);
    }

    /** Ends a quantum. The newer taps must then be set, by {@link #update} or {@link #release}. */
    void advance() {
        for (float[][] parts : lows) {
            Fir.advance(parts, quantum);
        }
        for (int part = 0; part < PARTS; part++) {
            newest[part] = taps[part][0];
            taps[part][0] = taps[part][1];
            taps[part][1] = newest[part];
        }
    }

    /** Takes a step towards adding nothing. */
    void release(float step) {
        gains.forget();
        for (int part = 0; part < PARTS; part++) {
            for (int tap = 0; tap < newest[part].length; tap++) {
                float left = (1 - step) * taps[part][0][tap];
                newest[part][tap] = Math.abs(left) > 1e-6f ? left : 0;
            }
        }
    }

    /** Sets the newer taps, for the gains that the short ones have in each part and band. */
    void update(PostModel model, PostLevels levels, float[][] bandGains) {
        measure(KEPT);
        measure(REMOVED);
        gains.update(model, levels, powers);
        for (int part = 0; part < PARTS; part++) {
            Rows.copy(gains.gains[part], missed[part]);
            for (int band = 0; band < bandResponses.length; band++) {
                Rows.add(bandResponses[band], -bandGains[part][band], missed[part]);
            }
            Rows.multiply(missed[part], shares, missed[part]);
        }
        fit.fit(gains.weights, missed, newest);
    }

    private void measure(int part) {
        float[] sum = powers[part];
        Arrays.fill(sum, 0);
        for (float[][] parts : lows) {
            analysis.transform(parts[part], re, im);
            for (int bin = 0; bin < sum.length; bin++) {
                sum[bin] += powerScales[bin] * (re[bin] * re[bin] + im[bin] * im[bin]);
            }
        }
    }
}
