package org.hearken.realtime.internal.learn.roles;

import org.hearken.realtime.internal.learn.places.Places;

/**
 * How strong each two places have been while both went on. Over a few seconds, either of two equal voices is often 3 dB
 * the louder, so this remembers half a minute.
 */
final class Balance {
    private static final float LASTING = 0.998f;

    /** A lead is no more than so much above that of the last three seconds, so that it ends when someone steps back. */
    private static final float LATELY = 0.98f;

    private static final float ABOVE_LATEST_DB = 2;

    /** A stronger voice also hides the other's onsets. Having e times as many adds this to its lead. */
    private static final float DB_PER_ONSETS = 2.5f;

    /** Both are taken to have had so many more, which keeps a few from deciding. */
    private static final float PRIOR_ONSETS = 5;

    private final Turns turns;
    private final Tally powers = new Tally(LASTING, 1e-20f);
    private final Tally latestPowers = new Tally(LATELY, 1e-20f);
    private final Tally onsets = new Tally(LASTING, PRIOR_ONSETS);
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
                    powers.add(place, other, turns.latestLoudness(place));
                    latestPowers.add(place, other, turns.latestLoudness(place));
                    onsets.add(place, other, turns.placeAt(0) == place ? 1 : 0);
                }
            }
        }
    }

    void forget(int place) {
        powers.forget(place);
        latestPowers.forget(place);
        onsets.forget(place);
    }

    /** How much louder one place surely is than another. */
    float louderDb(int place, int other) {
        double lasting = 10 * Math.log10(powers.ratio(place, other));
        return (float) Math.min(lasting, 10 * Math.log10(latestPowers.ratio(place, other)) + ABOVE_LATEST_DB);
    }

    /** The same, with what their onsets say. That tells sooner, and errs for good where one speaks faster. */
    float leadDb(int place, int other) {
        return louderDb(place, other) + DB_PER_ONSETS * (float) Math.log(onsets.ratio(place, other));
    }

    /** A fading sum for each place beside each other one. */
    private static final class Tally {
        private final float memory;
        private final float prior;
        private final float[][] sums = new float[Places.CAPACITY][Places.CAPACITY];

        Tally(float memory, float prior) {
            this.memory = memory;
            this.prior = prior;
        }

        void add(int place, int other, float value) {
            sums[place][other] = memory * sums[place][other] + value;
        }

        void forget(int place) {
            for (int other = 0; other < sums.length; other++) {
                sums[place][other] = 0;
                sums[other][place] = 0;
            }
        }

        double ratio(int place, int other) {
            return ((double) sums[place][other] + prior) / (sums[other][place] + prior);
        }
    }
}
