package org.hearken.realtime.internal.learn.roles;

import org.hearken.realtime.internal.learn.places.Place;
import org.hearken.realtime.internal.learn.places.Places;
import org.hearken.realtime.internal.link.Aim;
import org.jspecify.annotations.Nullable;

/** Which places the user has asked for, by aiming at them or by turning to the other voice. */
final class Choice {
    /** The status names another voice until the next fit, and the user takes a moment more to choose it. */
    private static final int OFFER_HOPS = 48;

    private final Places places;
    private final Turns turns;
    private final boolean[] usable;
    private final double[] delays;
    private final boolean[] chosen = new boolean[Places.CAPACITY];

    /** The place that was last the other voice, and for how much longer the user can turn to it. */
    private int offered = Turns.NOWHERE;

    private int offerHops;
    private int turnedTo = Turns.NOWHERE;
    private boolean exclusive;

    /** The array says at any time which microphones work. */
    Choice(Places places, Turns turns, boolean[] usable) {
        this.places = places;
        this.turns = turns;
        this.usable = usable;
        delays = new double[usable.length];
    }

    /** Lets a hop pass. */
    void advance() {
        offerHops = Math.max(0, offerHops - 1);
    }

    /** Lets an heir stand for a place that has vanished. It may be {@link Turns#NOWHERE}. */
    void passOn(int place, int heir) {
        offered = offered == place ? heir : offered;
        turnedTo = turnedTo == place ? heir : turnedTo;
    }

    /** Finds the places that are chosen now. While the one turned to is heard, it outranks a mere preference. */
    void update(@Nullable Aim aim) {
        exclusive = aim != null && aim.exclusive();
        boolean turned = !exclusive && turnedTo != Turns.NOWHERE && turns.onsets(turnedTo) > 0;
        for (int index = 0; index < chosen.length; index++) {
            Place place = places.get(index);
            place.copyDelays(usable, delays);
            chosen[index] = place.exists() && ((aim == null || turned) ? index == turnedTo : aim.accepts(delays));
        }
    }

    boolean includes(int place) {
        return chosen[place];
    }

    /** Whether the user has pointed there, and does not merely prefer that direction. */
    boolean isPointedAt(int place) {
        return exclusive && chosen[place];
    }

    boolean isTurnedTo(int place) {
        return place == turnedTo;
    }

    void offer(int place) {
        offered = place;
        offerHops = OFFER_HOPS;
    }

    /** Turns from a place to the one on offer and returns that, or else {@link Turns#NOWHERE}. */
    int turnFrom(int place) {
        if (offerHops == 0 || offered == Turns.NOWHERE || place == Turns.NOWHERE || place == offered) {
            return Turns.NOWHERE;
        }
        turnedTo = offered;
        return turnedTo;
    }
}
