package org.hearken.realtime.internal.learn.frames;

import java.util.Arrays;
import org.hearken.core.numerics.kernel.Blocks;
import org.hearken.core.numerics.kernel.Kernels;
import org.hearken.core.numerics.kernel.LevelKernels;
import org.hearken.realtime.internal.link.Grid;

/**
 * A few overlapping triangular bands, each about an octave wide, that sum to one in every bin. An activity in one of
 * them pools hundreds of bins, and so is reliable where a single bin is not. One instance serves one thread.
 */
public final class Bands {
    private static final double KNEE_HZ = 300;
    private static final double SPACING = 0.66;

    /** [band][bin], padded to whole tiles. */
    private final float[][] shapes;

    private final int[] starts;
    private final int[] ends;
    private final float[] lanes = new float[Kernels.LANES];

    public Bands(Grid grid) {
        int count = 1 + (int) Math.round(position(grid.sampleRateHz() / 2.0));
        shapes = new float[count][Blocks.tiles(grid.bins()) * Kernels.LANES];
        starts = new int[count];
        ends = new int[count];
        for (int bin = 0; bin < grid.bins(); bin++) {
            double position = Math.min(count - 1, position(grid.hertz(bin)));
            for (int band = 0; band < count; band++) {
                shapes[band][bin] = (float) Math.max(0, 1 - Math.abs(position - band));
                starts[band] += position <= band - 1 ? 1 : 0;
                ends[band] += position < band + 1 ? 1 : 0;
            }
        }
    }

    private static double position(double hertz) {
        return Math.log1p(hertz / KNEE_HZ) / SPACING;
    }

    public int count() {
        return shapes.length;
    }

    /** The band whose centre is nearest to a frequency, which may be past the last one. */
    public static int nearest(double hertz) {
        return (int) Math.round(position(hertz));
    }

    /** The bin at the centre of any band but the last. */
    public int centre(int band) {
        return starts[band + 1];
    }

    /** Allocates values for each band and slot. */
    public float[][] newTable() {
        return new float[count()][FrameWindow.CAPACITY];
    }

    /** The sum of a row over one band. Its padding must be finite. */
    public float sum(int band, float[] row) {
        return LevelKernels.BEST.dot(shapes[band], row, starts[band], ends[band], lanes);
    }

    /** What {@link #sum} gives for a row of ones. */
    public float width(int band) {
        return Series.sum(shapes[band], ends[band]);
    }

    /** Interpolates one column of a table to all bins. */
    public void spread(float[][] table, int column, float[] row) {
        Arrays.fill(row, 0);
        for (int band = 0; band < shapes.length; band++) {
            float[] shape = shapes[band];
            float value = table[band][column];
            for (int bin = starts[band]; bin < ends[band]; bin++) {
                row[bin] += value * shape[bin];
            }
        }
    }
}
