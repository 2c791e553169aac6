package org.hearken.realtime.internal.learn.places;

/** The harmonics in one hop, wherever they come from. One instance is filled again for each hop. */
public final class Pitch {
    /** How much the hop sounds like a vowel, from 0 to 1. */
    public float voicing;

    /** The spacing of the peaks, which says nothing without voicing. A very high note gives a fraction of its own. */
    public float hertz;
}
