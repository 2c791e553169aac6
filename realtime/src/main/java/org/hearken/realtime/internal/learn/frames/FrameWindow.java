package org.hearken.realtime.internal.learn.frames;

import java.util.Arrays;
import org.hearken.core.numerics.field.Spectrogram;

/**
 * The frames that the model is fitted to. It slides, except that each talker keeps a reserve of frames in which they
 * spoke, however old: that is how they are remembered through a pause, or through the turns of the others.
 *
 * <p>A frame stays in one <em>slot</em> of the spectrogram; its <em>rank</em> is its place in time, oldest first.
 */
public final class FrameWindow {
    public static final int CAPACITY = 160;

    /** In {@link #owners}: nobody needs the frame. */
    public static final int NOBODY = -1;

    /** The frames that all talkers together may hold back. */
    private static final int RESERVE = 72;

    public final Spectrogram spectra;

    /** Whose reserve each slot counts towards, as any number that tells talkers apart. */
    public final int[] owners = new int[CAPACITY];

    private final int[] slots = new int[CAPACITY];
    private final long[] times = new long[CAPACITY];
    private final float[] zeros;
    private int count;

    public FrameWindow(int microphones, int bins) {
        spectra = new Spectrogram(microphones, bins, CAPACITY);
        zeros = new float[bins];
    }

    public int count() {
        return count;
    }

    public int slot(int rank) {
        return slots[rank];
    }

    public int newestSlot() {
        return slots[count - 1];
    }

    /** When a slot's frame came, in hops. */
    public long time(int slot) {
        return times[slot];
    }

    /** How many hops before the newest frame a slot's frame came. */
    public long age(int slot) {
        return times[newestSlot()] - times[slot];
    }

    /** Makes room for the frame of a time in hops, and returns the slot to store it in. */
    public int admit(long time) {
        int slot = count;
        if (count == CAPACITY) {
            int rank = expendableRank();
            slot = slots[rank];
            System.arraycopy(slots, rank + 1, slots, rank, --count - rank);
        }
        slots[count++] = slot;
        times[slot] = time;
        owners[slot] = NOBODY;
        spectra.setFrames(count);
        return slot;
    }

    /** The oldest frame that nobody needs, or else the oldest of the talker who has the most. */
    private int expendableRank() {
        int richest = 0;
        int most = 0;
        for (int rank = 0; rank < RESERVE; rank++) {
            int owner = owners[slots[rank]];
            if (owner == NOBODY) {
                return rank;
            }
            int owned = 0;
            for (int other : owners) {
                owned += other == owner ? 1 : 0;
            }
            if (owned > RESERVE) {
                return rank;
            }
            if (owned > most) {
                most = owned;
                richest = rank;
            }
        }
        return richest;
    }

    /** Makes it as if a microphone had always been silent. */
    public void silence(int microphone) {
        for (int slot = 0; slot < count; slot++) {
            spectra.put(slot, microphone, zeros, zeros);
        }
    }

    public void clear() {
        count = 0;
        Arrays.fill(owners, NOBODY);
    }
}
