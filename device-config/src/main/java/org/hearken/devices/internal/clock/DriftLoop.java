package org.hearken.devices.internal.clock;

/**
 * Turns errors of the buffer level into a correction of the resampling ratio.
 *
 * <p>Most inputs and outputs share a crystal, so the loop rests at exactly 0 until the level has clearly moved. It then
 * runs as a critically damped second-order loop: quick at first, and ever slower, so that timing noise does not
 * modulate the pitch.
 */
final class DriftLoop {
    /** An error beyond this wakes the loop or quickens it again. */
    static final double TOLERANCE_SECONDS = 0.5e-3;

    private static final double QUICKEST_SECONDS = 2;
    private static final double SLOWEST_SECONDS = 30;
    private static final double MOST_CORRECTION = 5e-3;

    private boolean awake;
    private double timeConstant = QUICKEST_SECONDS;
    private double previous;
    private double beforePrevious;
    private double smoothed;
    private double drift;

    /**
     * Takes one measurement and returns by what share the reader should run fast.
     *
     * @param errorSeconds by how much the level is above its target
     * @param seconds the time since the last measurement
     */
    double update(double errorSeconds, double seconds) {
        double median = Math.max(
                Math.min(previous, beforePrevious), Math.min(Math.max(previous, beforePrevious), errorSeconds));
        beforePrevious = previous;
        previous = errorSeconds;
        if (Math.abs(median) > TOLERANCE_SECONDS) {
            awake = true;
            timeConstant = Math.max(QUICKEST_SECONDS, 0.7 * timeConstant);
        } else if (awake) {
            timeConstant = Math.min(SLOWEST_SECONDS, timeConstant + seconds / 5);
        } else {
            return 0;
        }
        double advance = Math.min(0.15, seconds / timeConstant);
        smoothed += 6 * advance * (median - smoothed);
        drift = limit(drift + smoothed * advance / timeConstant);
        return limit(drift + 2 * smoothed / timeConstant);
    }

    /** Forgets the errors that a jump has just removed, and keeps the drift. */
    void levelWasSet() {
        previous = 0;
        beforePrevious = 0;
        smoothed = 0;
    }

    /** The share by which the writer's clock is thought to run fast against the reader's. */
    double drift() {
        return drift;
    }

    private static double limit(double correction) {
        return Math.max(-MOST_CORRECTION, Math.min(MOST_CORRECTION, correction));
    }
}
