package org.hearken.realtime.internal.rows;

/** The equation of {@link Blur} in double precision. */
public final class PlainBlur {
    private PlainBlur() {}

    /** Smooths a row's first bins. A bin stands in for its own neighbour beyond an end. */
    public static double[] smoothed(double[] row, int bins, int depth) {
        double[] values = row.clone();
        for (int shift = 1; shift < Math.min(1 << depth, bins); shift *= 2) {
            double[] last = values.clone();
            for (int bin = 0; bin < bins; bin++) {
                double sides = last[bin < shift ? bin : bin - shift] + last[bin + shift < bins ? bin + shift : bin];
                values[bin] = last[bin] / 2 + sides / 4;
            }
        }
        return values;
    }
}
