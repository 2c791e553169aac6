package org.hearken.realtime.internal.link;

/** A sound's mean power per sample in what a filter keeps and removes: for each band or bin, summed over the outputs. */
public final class Split {
    /** A small share that was removed is made up for this many times over, since the post-filter takes some more. */
    private static final float RESTORING = 1.5f;

    public final float[] kept;
    public final float[] removed;

    /** The mean product of the two parts, where that is positive. */
    public final float[] common;

    Split(int bands) {
        kept = new float[bands];
        removed = new float[bands];
        common = new float[bands];
    }

    /** By what share to raise the kept part, from 0 to 1, to make up for what was removed. */
    public float restorable(int band) {
        return 1 - kept[band] / (kept[band] + RESTORING * common[band]);
    }
}
