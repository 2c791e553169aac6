package org.hearken.realtime.internal.learn.roles;

import java.util.Arrays;
import org.hearken.realtime.internal.learn.places.Places;

/**
 * How loud each two places have been while both went on. Over the few seconds that {@link Turns} remembers, either of
 * two equal voices is often 3 dB the louder, so this remembers half a minute.
 */
final class Balance {
    private static final float MEMORY = 0.998f;

    /** A lead is no more than this above that of the last seconds, so that it ends when someone steps back. */
    private static final float ABOVE_LATEST_DB = 2;

    private final Turns turns;

    /** The first place's power while both were in a turn. */
    private final float[][] powers = new float[Places.CAPACITY][Places.CAPACITY];

    private final boolean[] inTurn = new boolean[Places.CAPACITY];

    Balance(Turns turns) {
        this.turns = turns;
    }

    /** Takes the hop that the turns have just taken. */
    void add() {
        for (int place = 0; place < inTurn.length; place++) {
            inTurn[place] = turns.isRecent(place);
        }
        for (int place = 0; place < inTurn.length; place++) {
            for (int other = 0; other < inTurn.length; other++) {
                if (inTurn[place] && inTurn[other]) {
                    powers[place][other] = MEMORY * powers[place][other] + turns.latestLoudness(place);
                }
            }
        }
    }

    void forget(int place) {
        Arrays.fill(powers[place], 0);
        for (float[] others : powers) {
            others[place] = 0;
        }
    }

    /** How much louder one place surely is than another. */
    float leadDb(int place, int other) {
        float lasting = 10 * (float) Math.log10((powers[place][other] + 1e-20f) / (powers[other][place] + 1e-20f));
        return Math.min(lasting, turns.louderDb(place, other) + ABOVE_LATEST_DB);
    }
}
