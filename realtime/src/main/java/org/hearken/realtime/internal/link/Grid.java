package org.hearken.realtime.internal.link;

/**
 * The frequencies at which the room is learned. Low ones, where voices have their energy and rooms ring longest, are
 * the fine bins of a long frame. The rest are the coarse bins of a frame that is {@link #COARSENESS} times shorter.
 *
 * @param frame the length of the long frame
 * @param fineBins how many bins come from it; a multiple of the coarseness
 */
public record Grid(int sampleRateHz, int frame, int fineBins) {
    public static final int COARSENESS = 8;

    private static final double FINE_LIMIT_HZ = 8000;

    public static Grid of(Layout layout) {
        int fineBins = (int) Math.min(layout.frame() / 2.0, FINE_LIMIT_HZ * layout.frame() / layout.sampleRateHz());
        return new Grid(layout.sampleRateHz(), layout.frame(), fineBins / COARSENESS * COARSENESS);
    }

    /** The number of bins of both kinds. */
    public int bins() {
        return fineBins + (frame / 2 - fineBins) / COARSENESS + 1;
    }

    /** The bin of the long frame that has the same frequency. */
    public int longBin(int bin) {
        return bin < fineBins ? bin : fineBins + (bin - fineBins) * COARSENESS;
    }

    public double hertz(int bin) {
        return (double) longBin(bin) * sampleRateHz / frame;
    }

    /** The fine bin nearest to a frequency, or the last of them. */
    public int fineBin(double hertz) {
        return (int) Math.min(fineBins - 1, Math.round(hertz * frame / sampleRateHz));
    }

    /** Interpolates a row on this grid to all the bins of the long frame. */
    public void expand(float[] row, float[] out) {
        System.arraycopy(row, 0, out, 0, fineBins);
        int last = bins() - 1;
        for (int bin = fineBins; bin < last; bin++) {
            int at = longBin(bin);
            float slope = (row[bin + 1] - row[bin]) / COARSENESS;
            for (int step = 0; step < COARSENESS; step++) {
                out[at + step] = row[bin] + step * slope;
            }
        }
        out[frame / 2] = row[last];
    }
}
