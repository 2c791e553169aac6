package org.hearken.realtime.internal.learn;

/** Says when the next fit is due: soon while something changes, and rarely while the last one still holds. */
final class Schedule {
    // The frames between fits.
    private static final int URGENT = 3;
    private static final int USUAL = 8;
    private static final int SETTLED = 24;
    private static final int IDLE = 48;

    /** With fewer frames, a covariance says nothing. */
    private static final int FEWEST_FRAMES = 8;

    /** For this many frames after a beginning, each fit is much better than the last. */
    private static final int EARLY = 24;

    /** A talker is well known after this many onsets in a row. */
    private static final int KNOWN = 40;

    /** After so many frames with no talker, the fits have learned the noise. */
    private static final int LONG_PAUSE = 80;

    private int frames;
    private int newFrames;
    private int newOnsets;
    private int quietFrames;
    private int talker;
    private int streak;
    private boolean turned;

    /** Begins again, with so many frames in the window. */
    void restart(int framesKept) {
        frames = framesKept;
        streak = 0;
        quietFrames = 0;
        fitted();
    }

    /** Takes a frame, with the id of the kept place that was heard in it, or else zero. */
    void add(int place) {
        frames = Math.min(EARLY + 1, frames + 1);
        newFrames++;
        quietFrames = place == 0 ? Math.min(LONG_PAUSE, quietFrames + 1) : 0;
        if (place != 0) {
            newOnsets++;
            turned |= place != talker;
            streak = place == talker ? Math.min(KNOWN, streak + 1) : 0;
            talker = place;
        }
    }

    /** Asks for a fit as soon as may be. */
    void hurry() {
        turned = true;
    }

    /** Goes on as for a talker who is not yet well known. */
    void unsettle() {
        streak = 0;
    }

    boolean isDue() {
        return frames >= FEWEST_FRAMES && newFrames >= interval();
    }

    private int interval() {
        if (frames <= EARLY || turned) {
            return URGENT;
        }
        if (spoken()) {
            return streak < KNOWN ? USUAL : SETTLED;
        }
        return quietFrames < LONG_PAUSE ? SETTLED : IDLE;
    }

    int newFrames() {
        return newFrames;
    }

    /** Whether anyone has spoken since the last fit. */
    boolean spoken() {
        return newOnsets > 0;
    }

    void fitted() {
        newFrames = 0;
        newOnsets = 0;
        turned = false;
    }
}
