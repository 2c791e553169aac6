package org.hearken.realtime.internal.learn.roles;

/**
 * How closely the power at the pitch of speech, which a small array cannot place, rises and falls with what one place
 * has above it. It is about 0.4 for a voice. A bark has little bond, even while a voice lends its onsets a pitch.
 */
final class PitchBond {
    /** The share of the past that is kept from hop to hop, which remembers about as long as {@link Turns} does. */
    private static final double MEMORY = 0.985;

    /** Keeps the sums from becoming subnormal in silence. */
    private static final double TINY = 1e-30;

    private double hops;
    private double pitches;
    private double uppers;
    private double pitchSquares;
    private double upperSquares;
    private double products;

    void clear() {
        fade(0);
    }

    /** Takes one hop's powers. Their fourth roots count, so that no single crash decides. */
    void add(float pitchPower, float upperPower) {
        double pitch = Math.sqrt(Math.sqrt(pitchPower + TINY));
        double upper = Math.sqrt(Math.sqrt(upperPower + TINY));
        fade(MEMORY);
        hops++;
        pitches += pitch;
        uppers += upper;
        pitchSquares += pitch * pitch;
        upperSquares += upper * upper;
        products += pitch * upper;
    }

    private void fade(double kept) {
        hops *= kept;
        pitches *= kept;
        uppers *= kept;
        pitchSquares *= kept;
        upperSquares *= kept;
        products *= kept;
    }

    /** The correlation, from -1 to 1, and zero if either has not varied. */
    double strength() {
        double spread = (hops * pitchSquares - pitches * pitches) * (hops * upperSquares - uppers * uppers);
        boolean varied = spread > 1e-9 * hops * hops * pitchSquares * upperSquares;
        return varied ? (hops * products - pitches * uppers) / Math.sqrt(spread) : 0;
    }
}
