package org.hearken.core.internal.room;

/** What a source sends into a room. {@link Sounds} has the built-in ones. */
@FunctionalInterface
public interface Sound {
    /** Returns a new array of that many frames, at any level, and the same for the same arguments. */
    float[] render(int sampleRateHz, int frames, long seed);

    /** This sound, silent outside the interval, with fades of 10 ms inside it. */
    default Sound during(double fromSeconds, double toSeconds) {
        return (sampleRateHz, frames, seed) -> {
            float[] samples = render(sampleRateHz, frames, seed);
            for (int i = 0; i < frames; i++) {
                double seconds = (double) i / sampleRateHz;
                double inside = Math.min(seconds - fromSeconds, toSeconds - seconds);
                samples[i] *= (float) Math.max(0, Math.min(1, inside / 0.01));
            }
            return samples;
        };
    }
}
