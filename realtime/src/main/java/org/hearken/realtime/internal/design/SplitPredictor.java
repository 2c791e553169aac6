package org.hearken.realtime.internal.design;

import java.util.Arrays;
import org.hearken.core.numerics.fft.RealFft;
import org.hearken.core.numerics.field.MatrixField;
import org.hearken.realtime.internal.link.Acoustics;
import org.hearken.realtime.internal.link.Filter;
import org.hearken.realtime.internal.link.FineBins;
import org.hearken.realtime.internal.link.Grid;
import org.hearken.realtime.internal.link.Layout;
import org.hearken.realtime.internal.link.PostBands;
import org.hearken.realtime.internal.link.Split;
import org.hearken.realtime.internal.rows.Rows;

/** Works out the post-filter's model: how much of the voice and of the noise a filter keeps and removes. */
final class SplitPredictor {
    private static final int KEPT = 0;
    private static final int REMOVED = 1;
    private static final float SMALLEST_POWER = 1e-22f;

    private final Layout layout;
    private final Grid grid;
    private final RealFft fft;
    private final MatrixField responses;
    private final MatrixField product;
    private final MatrixField powers;
    private final PostBands bands;
    private final FineBins fineBins;
    private final float[] smoothed;
    private final float[] finelySmoothed;
    private final float[] samples;
    private final float[] re;
    private final float[] im;

    SplitPredictor(Layout layout, Grid grid) {
        this.layout = layout;
        this.grid = grid;
        fft = RealFft.vectorised(grid.frame());
        responses = new MatrixField(2, layout.microphones(), grid.bins());
        product = new MatrixField(2, layout.microphones(), grid.bins());
        powers = new MatrixField(2, 2, grid.bins());
        bands = new PostBands(layout);
        fineBins = FineBins.of(layout);
        smoothed = new float[layout.postBins()];
        finelySmoothed = new float[fineBins.count()];
        samples = new float[grid.frame()];
        re = new float[fft.bins()];
        im = new float[fft.bins()];
    }

    /** Adds one output's share to a filter's splits; the first output starts them afresh. */
    void add(Acoustics acoustics, float[][] taps, int output, Filter filter) {
        for (int microphone = 0; microphone < taps.length; microphone++) {
            Arrays.fill(samples, 0);
            for (int tap = 0; tap < taps[microphone].length; tap++) {
                samples[(tap - layout.beamLookAhead() + samples.length) % samples.length] += taps[microphone][tap];
            }
            fft.forward(samples, re, im);
            float direct = microphone == filter.references[output] ? 1 : 0;
            for (int bin = 0; bin < grid.bins(); bin++) {
                int at = grid.longBin(bin);
                responses.re(REMOVED, microphone)[bin] = re[at];
                responses.im(REMOVED, microphone)[bin] = im[at];
                responses.re(KEPT, microphone)[bin] = direct - re[at];
                responses.im(KEPT, microphone)[bin] = -im[at];
            }
        }
        add(acoustics.voice(), output, filter.post.voice, filter.post.fineVoice);
        add(acoustics.noise(), output, filter.post.noise, filter.post.fineNoise);
    }

    private void add(MatrixField covariance, int output, Split coarse, Split fine) {
        product.multiply(responses, covariance);
        powers.multiplyAdjointRight(product, responses);
        add(powers.re(KEPT, KEPT), output, coarse.kept, fine.kept);
        add(powers.re(REMOVED, REMOVED), output, coarse.removed, fine.removed);
        add(powers.re(REMOVED, KEPT), output, coarse.common, fine.common);
    }

    private void add(float[] row, int output, float[] coarse, float[] fine) {
        if (output == 0) {
            Arrays.fill(coarse, 0);
            Arrays.fill(fine, 0);
        }
        grid.expand(row, re);
        smooth(layout.postFrame(), smoothed);
        bands.addMeans(smoothed, coarse);
        smooth(fineBins.frame() * fineBins.stride(), finelySmoothed);
        Rows.add(finelySmoothed, 1, fine);
    }

    /** Takes the powers to the bins of a shorter frame, with a triangle as wide as the main lobe of its window. */
    private void smooth(int frame, float[] out) {
        float step = (float) grid.frame() / frame;
        float reach = 1.5f * step;
        for (int bin = 0; bin < out.length; bin++) {
            float centre = bin * step;
            float sum = 0;
            float weights = 0;
            int last = Math.min(re.length - 1, (int) (centre + reach));
            for (int at = Math.max(0, (int) Math.ceil(centre - reach)); at <= last; at++) {
                float weight = reach - Math.abs(at - centre);
                sum += weight * re[at];
                weights += weight;
            }
            out[bin] = Math.max(SMALLEST_POWER, sum / weights);
        }
    }
}
