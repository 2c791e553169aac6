package org.hearken.realtime.internal.learn.roles;

import java.util.Arrays;
import org.hearken.realtime.internal.learn.places.Onset;
import org.hearken.realtime.internal.learn.places.Places;

/**
 * How each place has sounded within the turns of others. A typist's place is a voice in her own turns and only keys in
 * theirs, while two people who talk over each other are voices throughout.
 */
final class Intrusions {
    private final Turns turns;
    private final Timbre[] timbres = new Timbre[Places.CAPACITY];

    // The latest hops, the newest first. An onset waits until the next one of another place shows it to lie in a turn.
    private final Onset[] onsets = new Onset[Turns.LONGEST_BREATH];
    private final boolean[] waiting = new boolean[Turns.LONGEST_BREATH];

    Intrusions(Turns turns) {
        this.turns = turns;
        Arrays.setAll(timbres, place -> new Timbre());
        Arrays.setAll(onsets, age -> new Onset());
    }

    /** Takes the onset of the hop that the turns have just taken. */
    void add(Onset onset) {
        Onset oldest = onsets[onsets.length - 1];
        System.arraycopy(onsets, 0, onsets, 1, onsets.length - 1);
        System.arraycopy(waiting, 0, waiting, 1, waiting.length - 1);
        onsets[0] = oldest;
        onsets[0].soundLike(onset);
        waiting[0] = true;
        for (int age = turns.breath() - 1; age > 0; age--) {
            if (waiting[age] && turns.placeAt(age) != Turns.NOWHERE) {
                timbres[turns.placeAt(age)].add(onsets[age]);
                waiting[age] = false;
            }
        }
    }

    void forget(int place) {
        timbres[place].clear();
    }

    /** Those of a {@link Timbre}: zero for a place that has never intruded. */
    float points(int place) {
        return timbres[place].points();
    }
}
