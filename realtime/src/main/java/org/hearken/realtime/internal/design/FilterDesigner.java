package org.hearken.realtime.internal.design;

import java.util.Arrays;
import org.hearken.core.internal.dsp.RealFft;
import org.hearken.realtime.internal.link.Acoustics;
import org.hearken.realtime.internal.link.Filter;
import org.hearken.realtime.internal.link.Grid;
import org.hearken.realtime.internal.link.Layout;

/** Turns what was learned into a {@link Filter}. One instance serves one thread, and allocates only when built. */
public final class FilterDesigner {
    private final Layout layout;
    private final CausalWiener wiener;
    private final SplitPredictor splits;
    private final RealFft fft;
    private final float[][] taps;
    private final float[] samples;
    private final float[] re;
    private final float[] im;

    public FilterDesigner(Layout layout, Grid grid) {
        this.layout = layout;
        int length = Math.min(layout.taps(), layout.frame() * 7 / 8);
        wiener = new CausalWiener(grid, layout.microphones(), length, layout.beamLookAhead());
        splits = new SplitPredictor(layout, grid);
        fft = new RealFft(2 * layout.quantum());
        taps = new float[layout.microphones()][layout.taps()];
        samples = new float[fft.size()];
        re = new float[fft.bins()];
        im = new float[fft.bins()];
    }

    /**
     * Fills a filter whose references are set.
     *
     * @param usable whether each microphone may contribute
     * @return false if the result is not finite, and must not be used
     */
    public boolean design(Acoustics acoustics, boolean[] usable, Filter filter) {
        wiener.prepare(acoustics);
        float check = 0;
        for (int output = 0; output < layout.outputs(); output++) {
            wiener.solve(acoustics, filter.references[output], taps);
            for (int microphone = 0; microphone < taps.length; microphone++) {
                if (!usable[microphone]) {
                    Arrays.fill(taps[microphone], 0);
                }
                partition(output, microphone, filter);
            }
            splits.add(acoustics, taps, output, filter);
        }
        for (int bin = 0; bin < layout.postBins(); bin++) {
            check += filter.voice.kept[bin] + filter.noise.removed[bin] + filter.background.kept[bin];
        }
        return Float.isFinite(check);
    }

    private void partition(int output, int microphone, Filter filter) {
        int quantum = layout.quantum();
        System.arraycopy(taps[microphone], 0, filter.head[output][microphone], 0, quantum);
        for (int partition = 0; partition < filter.tailRe[output].length; partition++) {
            System.arraycopy(taps[microphone], (partition + 1) * quantum, samples, 0, quantum);
            fft.forward(samples, re, im);
            System.arraycopy(re, 0, filter.tailRe[output][partition], microphone * re.length, re.length);
            System.arraycopy(im, 0, filter.tailIm[output][partition], microphone * im.length, im.length);
        }
    }
}
