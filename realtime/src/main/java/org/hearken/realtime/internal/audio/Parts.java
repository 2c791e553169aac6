package org.hearken.realtime.internal.audio;

/** The indices of what the beamformer has kept and what it has removed. The two add up to the reference microphone. */
final class Parts {
    static final int KEPT = 0;
    static final int REMOVED = 1;
    static final int PARTS = 2;

    private Parts() {}
}
