package org.hearken.realtime.internal.learn.guide;

import org.hearken.realtime.internal.learn.frames.FrameWindow;
import org.hearken.realtime.internal.rows.Rows;

/**
 * Where the window has vowels, and how low they go. Two are enough to show a lower pitch, since a louder voice hides most
 * of another's.
 */
final class Vowels {
    /** A noise has a pitch now and then by chance, so it takes so many vowels, and so many for each kept onset. */
    private static final int FEWEST = 5;

    private static final float FEWEST_PER_ONSET = 0.3f;

    /** About half of a voice's vowels have no onset. */
    private static final float FEWEST_AT_ONSETS = FEWEST_PER_ONSET / 2;

    /** Whoever sings higher may speak next. */
    private static final float HIGHEST_HZ = 200;

    /** In fewer frames a voice has not shown its range. */
    private static final int YOUNG = 40;

    private final FrameWindow window;

    /** For each slot; zero without a plain vowel. */
    private final float[] pitchesHz = new float[FrameWindow.CAPACITY];

    private final float[] voicings = new float[FrameWindow.CAPACITY];

    Vowels(FrameWindow window) {
        this.window = window;
    }

    void note(int slot, float pitchHz, float voicing) {
        pitchesHz[slot] = pitchHz;
        voicings[slot] = voicing;
    }

    /** Sets the cues' voicing and their lowest pitch, from their onsets and what else goes on. */
    void update(Cues cues, int keptOnsets) {
        Rows.scale(voicings, cues.disturbed || cues.overlapping ? 0 : 1, 0, cues.voicing);
        cues.lowestPitchHz = lowestPitchHz(cues, keptOnsets);
    }

    /**
     * The lowest pitch but one, which may be wrong. Zero if there are too few, as in a whisper. Beside a removed place
     * only the vowels at kept onsets count, since the others may be its own.
     */
    private float lowestPitchHz(Cues cues, int keptOnsets) {
        int count = 0;
        float lowest = HIGHEST_HZ;
        float second = HIGHEST_HZ;
        for (int slot = 0; slot < window.count(); slot++) {
            if (pitchesHz[slot] > 0 && (cues.onsets[slot] || !cues.disturbed)) {
                count++;
                second = Math.min(second, Math.max(lowest, pitchesHz[slot]));
                lowest = Math.min(lowest, pitchesHz[slot]);
            }
        }
        float fewest = Math.max(FEWEST, (cues.disturbed ? FEWEST_AT_ONSETS : FEWEST_PER_ONSET) * keptOnsets);
        return count < fewest || window.count() < YOUNG ? 0 : second;
    }
}
