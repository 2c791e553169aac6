package org.hearken.realtime.internal.design;

import java.util.Arrays;
import org.hearken.core.numerics.fft.RealFft;
import org.hearken.core.numerics.field.MatrixField;
import org.hearken.realtime.internal.link.Acoustics;
import org.hearken.realtime.internal.link.Filter;
import org.hearken.realtime.internal.link.Grid;
import org.hearken.realtime.internal.link.Layout;
import org.jspecify.annotations.Nullable;

/** Turns what was learned into a {@link Filter}. One instance serves one thread, and allocates only when built. */
public final class FilterDesigner {
    /** Where the voice is this far above the noise, half the noise counts. */
    private static final double CALM = 100;

    /** The share of the noise that counts with one microphone, whose filter can only do coarsely what the next does. */
    private static final double HEEDED_BY_ONE = 0.7;

    private static final double LOWEST_VOICE_HZ = 100;

    private final Layout layout;
    private final Grid grid;
    private final Acoustics weighed;
    private final float[] row;
    private final CausalWiener wiener;
    private final SplitPredictor splits;
    private final @Nullable Dereverberator dereverberator;
    private final RealFft fft;
    private final float[][][] taps;

    public FilterDesigner(Layout layout, Grid grid) {
        this.layout = layout;
        this.grid = grid;
        weighed = Acoustics.of(layout.microphones(), grid);
        row = weighed.voice().newRow();
        wiener = new CausalWiener(grid, layout.microphones(), layout.beamTaps(), layout.beamLookAhead());
        splits = new SplitPredictor(layout, grid);
        dereverberator = layout.dereverberates() ? new Dereverberator(layout) : null;
        fft = new RealFft(2 * layout.quantum());
        taps = new float[layout.outputs()][layout.microphones()][layout.taps()];
    }

    /** Takes a quantum of sound, and whether it follows the last one without a gap. */
    public void hear(float[][] quantum, boolean follows) {
        if (dereverberator != null) {
            dereverberator.sound().add(quantum, follows);
        }
    }

    /** Forgets the reverberation, which belongs to one place and one set of microphones. */
    public void forgetTalker() {
        if (dereverberator != null) {
            dereverberator.forget();
        }
    }

    /**
     * Fills a filter whose references are set.
     *
     * @param usable whether each microphone may contribute
     * @param spoken whether the talker has spoken since the last filter
     * @return false if the result is not finite, and must not be used
     */
    public boolean design(Acoustics acoustics, boolean[] usable, boolean spoken, Filter filter) {
        double noise = power(acoustics.noise()) + 1e-30;
        weigh(acoustics, noise, usable);
        wiener.prepare(weighed);
        for (int output = 0; output < layout.outputs(); output++) {
            wiener.solve(weighed, filter.references[output], taps[output]);
            for (int microphone = 0; microphone < usable.length; microphone++) {
                if (!usable[microphone]) {
                    Arrays.fill(taps[output][microphone], 0);
                }
            }
        }
        if (dereverberator != null && spoken) {
            dereverberator.learn(taps, filter.references, usable);
        }
        for (int output = 0; output < layout.outputs(); output++) {
            if (dereverberator != null) {
                dereverberator.addTo(output, taps[output]);
            }
            splits.add(acoustics, taps[output], output, filter);
            filter.setTaps(output, taps[output], fft);
        }
        filter.post.passingShare = (float) (1 - power(acoustics.background()) / noise);
        // Every tap and every covariance goes into these.
        float check = filter.post.passingShare;
        for (int band = 0; band < filter.post.voice.kept.length; band++) {
            check += filter.post.voice.kept[band] + filter.post.noise.removed[band];
        }
        return Float.isFinite(check);
    }

    /** In a calm room a beamformer can do more harm than good, so it heeds less of the noise than the post-filter. */
    private void weigh(Acoustics acoustics, double noise, boolean[] usable) {
        int microphones = 0;
        for (boolean works : usable) {
            microphones += works ? 1 : 0;
        }
        double heeded = microphones > 1 ? 1 : HEEDED_BY_ONE;
        double calm = power(acoustics.voice()) / (CALM * noise);
        weighed.set(acoustics);
        weighed.noise().scale((float) (heeded / (1 + calm * calm) + 1e-6));
    }

    private double power(MatrixField covariance) {
        covariance.trace(row);
        double sum = 0;
        for (int bin = grid.fineBin(LOWEST_VOICE_HZ); bin < grid.bins(); bin++) {
            sum += row[bin];
        }
        return sum;
    }
}
