package org.hearken.core;

/** What a separated source seems to be, judged from its rhythm, its pitch and how it reaches the microphones. */
public enum SourceKind {
    /** Speech. */
    VOICE,
    /** Something else from one place. */
    NOISE,
    /** Noise or reverberation from all around. */
    DIFFUSE_NOISE,
    /** Next to nothing. */
    SILENCE
}
