package org.hearken.realtime.internal.learn.roles;

import org.hearken.realtime.internal.learn.places.Place;
import org.hearken.realtime.internal.learn.places.Places;

/** Whether places take turns with a talker or go on at the same time, whatever they sound like. */
final class Overlaps {
    /** The fewest onsets that are evidence of anything. */
    static final int FEWEST = 2;

    /** A place goes on regardless of a talker if its runs of onsets within their turn are no longer than this. */
    private static final int SHORT_RUN = 4;

    /** Runs as long as this clear it. */
    private static final int LONG_RUN = 9;

    /** Someone who has had a turn may do that so often, as listeners do who agree. */
    private static final int WORDS_PUT_IN = 4;

    /** Places that are more alike than this may be one talker who has moved. */
    private static final float ALIKE = 0.7f;

    /** Places with no more than this share of a talker's onsets may be their reflections. */
    private static final float REFLECTED = 0.06f;

    private final Places places;
    private final Turns turns;

    Overlaps(Places places, Turns turns) {
        this.places = places;
        this.turns = turns;
    }

    boolean distinct(int index, int other) {
        Place place = places.get(index);
        return index != other
                && place.likeness(places.get(other)) <= ALIKE
                && places.get(other).likeness(place) <= ALIKE;
    }

    boolean goesOnRegardless(int index, int talker) {
        return interrupts(index, talker, FEWEST, SHORT_RUN);
    }

    private boolean interrupts(int index, int talker, int times, int longestRun) {
        int interruptions = turns.interruptions(index, talker, 0);
        return interruptions >= times && turns.onsets(index) <= longestRun * interruptions;
    }

    /** A place that is seldom heard within the other's turns is taking turns. */
    boolean takesTurns(int index, int other) {
        int interruptions = turns.interruptions(index, other, 0);
        return interruptions == 0 || turns.onsetsSince(index, other) > LONG_RUN * interruptions;
    }

    boolean beginsToTalkOver(int index, int talker, boolean hasHadTurn) {
        return turns.timesOver(index, talker) > (hasHadTurn ? WORDS_PUT_IN : 0) && goesOnRegardless(index, talker);
    }

    boolean stillTalksOver(int index, int talker) {
        return turns.timesOver(index, talker) > 0 && interrupts(index, talker, 1, LONG_RUN);
    }

    /** Whether further places are heard within a talker's turns, besides the one given. A crowd scatters over many. */
    boolean isInCrowd(int talker, int besides) {
        int onsets = 0;
        for (int other = 0; other < Places.CAPACITY; other++) {
            boolean overlaps = other != besides && turns.interruptions(other, talker, 0) > 0;
            onsets += overlaps && distinct(other, talker) ? turns.onsets(other) : 0;
        }
        return onsets > Math.max(FEWEST, REFLECTED * turns.onsets(talker));
    }
}
