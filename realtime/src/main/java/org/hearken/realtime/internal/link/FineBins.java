package org.hearken.realtime.internal.link;

/**
 * The bins in which the post-filter tells a voice's harmonics from the gaps between them. They cover only the low tones,
 * so their frames and taps take every few samples.
 *
 * @param stride the samples from one that is taken to the next
 * @param frame how many a frame takes
 * @param binHz the step between the bins
 */
public record FineBins(int stride, int frame, double binHz) {
    private static final double RATE_HZ = 5300;

    /** Long enough to part the harmonics of most voices, and short enough for their pitch to stand still. */
    private static final double FRAME_SECONDS = 0.032;

    public static FineBins of(Layout layout) {
        int stride = (int) Math.round(layout.sampleRateHz() / RATE_HZ);
        double rateHz = (double) layout.sampleRateHz() / stride;
        int frame = Layout.fastSize(FRAME_SECONDS * rateHz);
        return new FineBins(stride, frame, rateHz / frame);
    }

    public int count() {
        return frame / 2 + 1;
    }

    public double hertz(int bin) {
        return bin * binHz;
    }

    /** How many bins lie below a frequency. */
    public int below(double hertz) {
        return Math.min(count(), (int) Math.ceil(hertz / binHz));
    }
}
