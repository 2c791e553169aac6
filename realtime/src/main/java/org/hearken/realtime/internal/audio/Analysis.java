package org.hearken.realtime.internal.audio;

import org.hearken.core.numerics.fft.RealFft;

/** The spectrum of the newest sound. Its window peaks near the end, and makes a bin's power a power per sample. */
final class Analysis {
    private final int stride;
    private final RealFft fft;
    private final float[] window;
    private final float[] samples;

    /**
     * A frame takes so many samples, each a stride after the last.
     *
     * @param fallingShare the share of the window over which it falls
     */
    Analysis(int frame, int stride, double fallingShare) {
        this.stride = stride;
        fft = new RealFft(frame);
        window = new float[frame];
        samples = new float[frame];
        double rise = frame * (1 - fallingShare);
        for (int i = 0; i < frame; i++) {
            double phase = i < rise ? i / rise : 1 + (i - rise) / (frame - rise);
            window[i] = (float) ((0.5 - 0.5 * Math.cos(Math.PI * phase)) / Math.sqrt(0.375 * frame / stride));
        }
    }

    /** Transforms the start of a history, which must hold nothing that the stride would fold over. */
    void transform(float[] history, float[] re, float[] im) {
        for (int i = 0; i < samples.length; i++) {
            samples[i] = window[i] * history[(i + 1) * stride - 1];
        }
        fft.forward(samples, re, im);
    }
}
