package org.hearken.core.internal.wpe;

/**
 * How late reverberation is predicted.
 *
 * @param taps how many past frames of every microphone the prediction uses
 * @param delay how many frames back the first of them lies; what arrives sooner is kept
 * @param iterations how often the weights and the prediction are estimated in turn
 */
public record WpeSettings(int taps, int delay, int iterations) {
    /** The most unknowns for each microphone and bin, which bounds the memory and the time. */
    public static final int MOST_UNKNOWNS = 512;

    public static final int DEFAULT_DELAY = 3;
    public static final int DEFAULT_ITERATIONS = 3;

    public WpeSettings {
        if (taps < 1 || delay < 1 || iterations < 1) {
            throw new IllegalArgumentException("dereverberation needs taps, a delay and iterations of 1 or more, not "
                    + taps + ", " + delay + " and " + iterations);
        }
    }

    /** Fewer microphones need a longer past to predict from. */
    public static WpeSettings defaults(int channels) {
        return new WpeSettings(Math.max(2, Math.min(30, 80 / channels)), DEFAULT_DELAY, DEFAULT_ITERATIONS);
    }
}
