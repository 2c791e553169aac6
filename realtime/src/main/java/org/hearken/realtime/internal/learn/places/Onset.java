package org.hearken.realtime.internal.learn.places;

/** What began to sound in one hop. One instance is filled again for each hop. */
public final class Onset {
    /** The number of {@link #bands}. */
    public static final int BANDS = 9;

    /** A smaller onset says nothing. */
    static final float SMALLEST = 3;

    /** How many bins rose; zero if nothing began. */
    public float size;

    /** How many of them lie in each band. The first four are 500 Hz wide, and the others 1 kHz. */
    public final float[] bands = new float[BANDS];

    /** How much the hop sounds like a vowel, from 0 to 1, even if nothing began. That may be owed to another place. */
    public float voicing;

    /** The share of it that came within one short frame: about a half for speech, and more for a strike. */
    public float abruptness;

    /** The share of its power in the vowels' range that lies as low as the pitch of speech. */
    public float depth;

    /** How well it agrees with its own best delays, up to 1. Reverberation and other sounds lower it. */
    public float clarity;

    /** The power that has risen where voices have their pitch. */
    public float lowRise;

    /** How many of the bins that rose are in the range of vowels. */
    float lowSize;

    final Correlation correlation;

    /** One with no direction. */
    public Onset() {
        this(1);
    }

    Onset(int microphones) {
        correlation = new Correlation(microphones);
    }

    /** Copies all but another's direction. */
    public void soundLike(Onset other) {
        size = other.size;
        System.arraycopy(other.bands, 0, bands, 0, BANDS);
        voicing = other.voicing;
        abruptness = other.abruptness;
        depth = other.depth;
        clarity = other.clarity;
        lowRise = other.lowRise;
        lowSize = other.lowSize;
    }
}
