package org.hearken.devices.internal.clock;

/**
 * Hides a break in a signal, even one that comes without warning. What was just played is played again backwards,
 * which continues it without a step, and fades out while whatever follows fades in.
 */
final class Splicer {
    private static final double FADE_SECONDS = 0.005;

    private final float[] rise;

    /** [channel][frame]: a ring of the latest output. */
    private final float[][] history;

    /** [channel][frame]: what fades out. */
    private final float[][] tail;

    private int newest;
    private int risen;
    private int fallen;

    Splicer(int channels, int rateHz) {
        rise = new float[(int) (FADE_SECONDS * rateHz)];
        for (int i = 0; i < rise.length; i++) {
            rise[i] = (float) (0.5 - 0.5 * Math.cos(Math.PI * i / rise.length));
        }
        history = new float[channels][rise.length];
        tail = new float[channels][rise.length];
        fallen = rise.length;
    }

    /** The next frame does not continue the last. */
    void cut() {
        for (int c = 0; c < tail.length; c++) {
            for (int i = 0; i < rise.length; i++) {
                tail[c][i] = history[c][Math.floorMod(newest - i, rise.length)] * (1 - rise[i]);
            }
        }
        risen = 0;
        fallen = 0;
    }

    /** Applies the fades to a block, in place. A block that has no signal must hold zeros. */
    void apply(float[][] block, int frames, boolean hasSignal) {
        for (int i = 0; i < frames; i++) {
            float gain = hasSignal && risen < rise.length ? rise[risen++] : 1;
            newest = newest + 1 == rise.length ? 0 : newest + 1;
            boolean falling = fallen < rise.length;
            for (int c = 0; c < tail.length; c++) {
                block[c][i] = gain * block[c][i] + (falling ? tail[c][fallen] : 0);
                history[c][newest] = block[c][i];
            }
            fallen += falling ? 1 : 0;
        }
    }
}
