package org.hearken.realtime.internal.audio;

import java.util.Arrays;
import org.hearken.realtime.internal.link.Layout;
import org.hearken.realtime.internal.link.PostBands;
import org.hearken.realtime.internal.rows.Rows;

/** One signal's power in each of the {@link PostBands}, summed over the outputs. Whatever it is given, that stays finite. */
final class BandPower {
    private static final float TINY = 1e-25f;

    private static final double PRESENT_SECONDS = 0.005;

    /** Below this bin a frame holds so few cycles that its power beats with the wave, and is followed more slowly. */
    private static final float STEADY_BIN = 2;

    /** In the last frame alone, and over the last few. */
    final float[] newest;

    final float[] present;

    private final PostBands bands;
    private final float[] steps;
    private final float[] observed;
    private final float[] row;

    BandPower(Layout layout, PostBands bands) {
        this.bands = bands;
        newest = new float[bands.count()];
        present = new float[bands.count()];
        steps = new float[bands.count()];
        observed = new float[bands.count()];
        row = new float[layout.postBins()];
        for (int band = 0; band < steps.length; band++) {
            double slower = Math.max(1, STEADY_BIN / Math.max(0.5, bands.centre(band)));
            steps[band] = layout.quantumStep(slower * PRESENT_SECONDS);
        }
    }

    void forget() {
        Arrays.fill(present, 0);
    }

    /** Adds one output's spectrum. */
    void observe(float[] re, float[] im) {
        for (int bin = 0; bin < row.length; bin++) {
            row[bin] = re[bin] * re[bin] + im[bin] * im[bin];
        }
        bands.addMeans(row, observed);
    }

    /** Ends a quantum. */
    void advance() {
        for (int band = 0; band < observed.length; band++) {
            newest[band] = Rows.within(observed[band], TINY, 1 / TINY);
            present[band] += steps[band] * (newest[band] - present[band]);
            observed[band] = 0;
        }
    }
}
