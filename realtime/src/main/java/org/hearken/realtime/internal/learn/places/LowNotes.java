package org.hearken.realtime.internal.learn.places;

import org.hearken.realtime.internal.learn.frames.FrameAnalyzer;

/** Hears that a very low note goes on. Its harmonics run together in the frames that suit speech, so these are longer. */
final class LowNotes {
    private static final int STRETCH = 4;

    /** A note that is held stays above this comb correlation, and speech does not. */
    private static final float HELD = 0.36f;

    /** Its pitch moves by less than this share from hop to hop, while the bass of music goes from one note to the next. */
    private static final float SAME_NOTE = 0.05f;

    private final Voicing voicing;
    private float lastHz;

    LowNotes(ShortFrames frames) {
        voicing = new Voicing(frames, STRETCH);
    }

    void clear() {
        lastHz = 0;
    }

    /** Whether a hop has the note of the last one that was asked about. The arguments are {@link Voicing#measure}'s. */
    boolean goesOn(FrameAnalyzer analyzer, int microphone, float[] floor, float share) {
        float comb = voicing.measure(analyzer, microphone, floor, share);
        float beforeHz = lastHz;
        lastHz = voicing.pitchHz();
        return comb >= HELD && Math.abs(lastHz - beforeHz) < SAME_NOTE * beforeHz;
    }
}
