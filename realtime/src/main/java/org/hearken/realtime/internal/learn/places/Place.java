package org.hearken.realtime.internal.learn.places;

/** Where sound has come from, as delays between the microphones. It follows a talker who moves slowly. */
public final class Place {
    /** Its position among the {@link Places}, which a later place may take over. */
    public final int index;

    final Correlation correlation;

    /** A number that no other place has had, or zero while this one is vacant. */
    int id;

    /** Its share of the latest onsets. */
    float share;

    float loudness;

    int onsets;
    long lastHeard;

    private final double lagSeconds;

    Place(int index, int microphones, double lagSeconds) {
        this.index = index;
        this.lagSeconds = lagSeconds;
        correlation = new Correlation(microphones);
    }

    public int id() {
        return id;
    }

    public boolean exists() {
        return id > 0;
    }

    /** The power that came from here in the last hop, above the steady noise. */
    public float loudness() {
        return loudness;
    }

    /** When sound last came from here, in hops. */
    public long lastHeard() {
        return lastHeard;
    }

    /** How much later than the reference a microphone hears this place. */
    public double delaySeconds(int microphone) {
        return correlation.lags[microphone] * lagSeconds;
    }

    /** Writes the delays of all microphones, with NaN for those that are not usable. */
    public void copyDelays(boolean[] usable, double[] out) {
        for (int microphone = 0; microphone < out.length; microphone++) {
            out[microphone] = usable[microphone] ? delaySeconds(microphone) : Double.NaN;
        }
    }

    /** How well another place's delays fit the sound from here, where one is as well as its own. */
    public float likeness(Place other) {
        return correlation.agreement(other.correlation.lags) / correlation.agreement(correlation.lags);
    }
}
