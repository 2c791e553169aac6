package org.hearken.realtime.internal.learn.roles;

/** What the sound from one place is taken for. */
public enum Role {
    /** Too little is known, so it is kept. */
    NEW,

    /** It has had a turn, and nothing is proved against it. It is kept. */
    TALKER,

    /** A voice that goes on while a plainly stronger or a chosen one speaks, or that is outside the aim. */
    RIVAL,

    /** It sounds like noise, and goes on regardless of a place that is more like a talker. */
    NOISE;

    public boolean isKept() {
        return this == NEW || this == TALKER;
    }

    public boolean isVoice() {
        return this == TALKER || this == RIVAL;
    }
}
