package org.hearken.realtime.internal.learn.guide;

import org.hearken.realtime.internal.direction.Contest;
import org.hearken.realtime.internal.learn.frames.Bands;
import org.hearken.realtime.internal.learn.frames.FrameWindow;
import org.hearken.realtime.internal.link.Grid;

/** What the places and their roles say about the window, before the model is fitted. */
public final class Cues {
    /** Below this a small array cannot tell directions apart, and a room's modes hide the direct path. */
    public static final int FIRST_SHARP_BAND = Bands.nearest(800);

    /** The activity on the direct paths of the places that are kept, [band][slot], with a mean of about one. */
    public final float[][] voice;

    /** How far each band's activity is to be believed, from 0 to 1. The model hears the rest for itself. */
    public final float[] trust;

    /** Whether each band's activity is that of its own direct path. */
    public final boolean[] direct;

    /** How far a band's power exceeds what is usual, as a share of that; [band][slot]. */
    public final float[][] excess;

    /** The id of the talker whom each slot belongs to if anyone speaks in it, or {@link FrameWindow#NOBODY}. */
    public final int[] talkers = new int[FrameWindow.CAPACITY];

    /** Whether a place that is kept had an onset in each slot. */
    public final boolean[] onsets = new boolean[FrameWindow.CAPACITY];

    /** How much more each slot counts towards the voice, because its talker is fainter than another. */
    public final float[] emphasis = new float[FrameWindow.CAPACITY];

    /**
     * How plainly each slot holds a vowel, from 0 to 1. All are zero beside a removed place, whose vowels they may be, and
     * while voices overlap, since only the louder one's would show.
     */
    public final float[] voicing = new float[FrameWindow.CAPACITY];

    /** The pitch of the lowest vowels, or zero if that is not known. */
    public float lowestPitchHz;

    /** The least power that each bin has lately had. */
    public final float[] floor;

    /** Whether two voices that are kept go on at once, and so leave no pause in which to hear the noise. */
    public boolean overlapping;

    /** Whether a note has lately been held. */
    public boolean heldNote;

    /** Whether a place that is kept is heard in the window. */
    public boolean anyone;

    /** Whether there are also the microphones to tell it from other places. */
    public boolean located;

    /** Whether the kept onsets are all from one place, as they always are with one microphone, and there is noise. */
    public boolean oneTalker;

    /** Whether the latest talker has had few onsets yet. */
    public boolean newcomer;

    /** Whether places that are removed are heard in it too. */
    public boolean disturbed;

    /** The power of their onsets in the pitch's range, over that of the kept ones. */
    public float lowDisturbance;

    /** Whether many of those onsets are no voice's and have little in that range, as barks do. */
    public boolean thinDisturbance;

    /** How much the steady noise comes from one place, from 0 to 1. */
    public float steadyFocus;

    /** Whether the low bands differ between the microphones, as no sound from the room does. */
    public boolean windy;

    /** Each microphone's expected share of that wind, while there is any. */
    public final float[] exposures;

    /** Whether what is wanted has changed, so that the model must not go by what it has learned. */
    public boolean changed;

    /** The places that are removed and the source of the steady noise, against the talker. */
    public final Contest contest;

    /** Whether the contest includes a removed place, and not only the source of the steady noise. */
    public boolean opposed;

    public Cues(FrameWindow window, Grid grid, Bands bands) {
        contest = new Contest(window.spectra, grid);
        voice = bands.newTable();
        trust = new float[bands.count()];
        direct = new boolean[bands.count()];
        excess = bands.newTable();
        floor = new float[grid.bins()];
        exposures = new float[window.spectra.channels()];
    }

    /** Whether the kept voice is so well known that any sound which does not fit it may be taken for noise. */
    public boolean sure() {
        return oneTalker || disturbed;
    }

    /** Whether that holds for one slot. A vowel may be that of a talker who is too faint to place, though not in wind. */
    public boolean sure(int slot) {
        return sure() && (windy || voicing[slot] == 0);
    }
}
