package org.hearken.realtime.internal.rows;

/** A Butterworth state-variable filter, whose three outputs add up to its input exactly. */
public final class Splitter {
    private static final double DAMPING = Math.sqrt(2);

    /** Keeps the state from turning denormal in silence. */
    private static final double OFFSET = 1e-25;

    public double low;
    public double middle;
    public double high;

    private final double step;
    private final double scale;
    private double first;
    private double second;

    public Splitter(double edgeHz, int rateHz) {
        step = Math.tan(Math.PI * edgeHz / rateHz);
        scale = 1 / (1 + step * (step + DAMPING));
    }

    public void split(double sample) {
        high = (sample + OFFSET - (DAMPING + step) * first - second) * scale;
        double band = step * high + first;
        first = step * high + band + OFFSET;
        low = step * band + second;
        second = step * band + low;
        middle = DAMPING * band;
    }

    /** The share of the power at a frequency that goes to {@link #low}; {@link #high} gets the rest. */
    public double lowShare(double hertz, int rateHz) {
        return 1 / (1 + Math.pow(Math.tan(Math.PI * hertz / rateHz) / step, 4));
    }
}
