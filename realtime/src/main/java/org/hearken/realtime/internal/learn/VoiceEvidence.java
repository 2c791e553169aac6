package org.hearken.realtime.internal.learn;

import org.hearken.core.internal.field.RealField;
import org.hearken.realtime.internal.link.Grid;

/** Marks the frames in which the talker's voice is heard, and those with a <em>stray</em> voice in the rest. */
final class VoiceEvidence {
    /** Above this likeness of harmonics, the weaker of two parts is only a leak of the stronger. */
    private static final float SAME_VOICE = 0.35f;

    /** Voices under these shares of the talker's level are ignored. */
    private static final float FAINTEST_OWN = 0.1f;

    private static final float FAINTEST_STRAY = 0.06f;

    private static final float OTHER_PITCH = 1.3f;

    final VoiceMeter talkerMeter;
    final VoiceMeter restMeter;

    // By slot.
    final boolean[] own = new boolean[FrameWindow.CAPACITY];
    final boolean[] stray = new boolean[FrameWindow.CAPACITY];
    final float[] ownEnergy = new float[FrameWindow.CAPACITY];

    /** The energy of the rest, above its floor. */
    final float[] strayEnergy = new float[FrameWindow.CAPACITY];

    /** Whether the two parts have different harmonics. */
    final boolean[] distinct = new boolean[FrameWindow.CAPACITY];

    /** The energy of the rest in its quieter frames. */
    float floor;

    private final FrameWindow window;
    private final Series series = new Series();
    private final float[] chosenValues = new float[FrameWindow.CAPACITY];
    private final float[] row;
    private final int firstBin;

    VoiceEvidence(FrameWindow window, Grid grid) {
        this.window = window;
        talkerMeter = new VoiceMeter(window, grid);
        restMeter = new VoiceMeter(window, grid);
        row = new float[grid.fineBin(VoiceMeter.HIGHEST_HZ)];
        firstBin = grid.fineBin(80);
    }

    void gather(Posterior posterior) {
        int count = window.count();
        talkerMeter.measure(posterior.talkerPower);
        restMeter.measure(posterior.whitenedRest);
        sumBins(posterior.talkerPower, ownEnergy);
        sumBins(posterior.restPower, strayEnergy);
        floor = series.quantile(strayEnergy, count, 0.2);
        for (int slot = 0; slot < count; slot++) {
            strayEnergy[slot] = Math.max(strayEnergy[slot] - floor, 0.05f * floor);
            distinct[slot] = talkerMeter.likeness(restMeter, slot) < SAME_VOICE;
            own[slot] = talkerMeter.voiced[slot] && (distinct[slot] || ownEnergy[slot] > strayEnergy[slot]);
        }
        float level = level(own, ownEnergy);
        for (int slot = 0; slot < count; slot++) {
            own[slot] &= ownEnergy[slot] > FAINTEST_OWN * level;
            stray[slot] = restMeter.voiced[slot]
                    && strayEnergy[slot] > FAINTEST_STRAY * level
                    && (distinct[slot] || strayEnergy[slot] > ownEnergy[slot]);
        }
    }

    /** The typical energy of a syllable among the chosen slots, or zero if there are none. */
    float level(boolean[] chosen, float[] energy) {
        return (quantile(chosen, energy, 0.6) + quantile(chosen, energy, 0.85)) / 2;
    }

    /** Whether the stray voice is so much higher or lower than the talker's that it is someone else's. */
    boolean pitchesDiffer() {
        float ownPeriod = quantile(own, talkerMeter.period, 0.5);
        float strayPeriod = quantile(stray, restMeter.period, 0.5);
        return Math.max(ownPeriod, strayPeriod) > OTHER_PITCH * Math.min(ownPeriod, strayPeriod);
    }

    private float quantile(boolean[] chosen, float[] values, double share) {
        int count = 0;
        for (int slot = 0; slot < window.count(); slot++) {
            if (chosen[slot]) {
                chosenValues[count++] = values[slot];
            }
        }
        return series.quantile(chosenValues, count, share);
    }

    /** Whether any of the chosen slots lies within so many hops of a frame. */
    boolean near(boolean[] chosen, int rank, int hops) {
        for (int other = Math.max(0, rank - hops); other <= Math.min(window.count() - 1, rank + hops); other++) {
            if (chosen[window.slot(other)] && Math.abs(window.age(other) - window.age(rank)) <= hops) {
                return true;
            }
        }
        return false;
    }

    private void sumBins(RealField power, float[] out) {
        for (int slot = 0; slot < window.count(); slot++) {
            power.get(slot, row);
            out[slot] = 0;
            for (int bin = firstBin; bin < row.length; bin++) {
                out[slot] += row[bin];
            }
        }
    }
}
