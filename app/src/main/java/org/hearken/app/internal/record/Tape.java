package org.hearken.app.internal.record;

import java.lang.invoke.VarHandle;

/**
 * The last seconds of the microphones and of the output, lined up in time. The audio thread writes over the oldest
 * sound without looking at anyone. Any number of other threads read, and find out afterwards if they came too late.
 */
public final class Tape {
    /** The most that may be written at a time. */
    public static final int LARGEST_BLOCK = 1 << 16;

    private static final int KEPT_SECONDS = 10;

    private final int rateHz;
    private final int latencyFrames;
    private final int keptFrames;
    private final float[][] raw;
    private final float[][] enhanced;
    private volatile long written;

    public Tape(int rateHz, int microphones, int outputs, int latencyFrames) {
        this.rateHz = rateHz;
        this.latencyFrames = latencyFrames;
        keptFrames = KEPT_SECONDS * rateHz;
        raw = new float[microphones][keptFrames + LARGEST_BLOCK];
        enhanced = new float[outputs][keptFrames + LARGEST_BLOCK];
    }

    public int rateHz() {
        return rateHz;
    }

    public int microphones() {
        return raw.length;
    }

    public int outputs() {
        return enhanced.length;
    }

    /** Audio thread: appends a block of input and the output of the same call, each [channel][frame]. */
    public void write(float[][] input, float[][] output, int frames) {
        long start = written;
        VarHandle.storeStoreFence();
        store(input, raw, start, frames);
        store(output, enhanced, start, frames);
        written = start + frames;
    }

    private static void store(float[][] block, float[][] ring, long start, int frames) {
        int at = (int) (start % ring[0].length);
        int first = Math.min(frames, ring[0].length - at);
        for (int channel = 0; channel < ring.length; channel++) {
            System.arraycopy(block[channel], 0, ring[channel], at, first);
            System.arraycopy(block[channel], first, ring[channel], 0, frames - first);
        }
    }

    /** The position up to which both the input and its output are there. */
    public long end() {
        return Math.max(0, written - latencyFrames);
    }

    /**
     * Copies frames from before {@link #end} to the start of the arrays, with the output's delay removed.
     *
     * @return false if they were too old, and the arrays hold nothing of use
     */
    public boolean read(long start, int frames, float[][] input, float[][] output) {
        load(raw, start, frames, input);
        load(enhanced, start + latencyFrames, frames, output);
        VarHandle.acquireFence();
        return written - start <= keptFrames;
    }

    private static void load(float[][] ring, long start, int frames, float[][] block) {
        int at = (int) (start % ring[0].length);
        int first = Math.min(frames, ring[0].length - at);
        for (int channel = 0; channel < ring.length; channel++) {
            System.arraycopy(ring[channel], at, block[channel], 0, first);
            System.arraycopy(ring[channel], 0, block[channel], first, frames - first);
        }
    }
}
