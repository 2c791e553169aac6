package org.hearken.realtime.internal.learn.roles;

import org.hearken.realtime.internal.learn.places.Onset;
import org.hearken.realtime.internal.learn.places.Places;

/**
 * Counts the clear vowels that each place has had while no other was heard, and that it therefore cannot have borrowed.
 * They show that somebody speaks there, whatever else comes from that place, as keys do from a typist's.
 */
final class LoneVowels {
    /** An onset that is less clear than this may owe its voicing to another place. */
    static final float MUDDLED = 0.6f;

    /** No other place is heard within so many hops of a lone onset. */
    static final int APART_HOPS = 10;

    /** They halve in 11 s, and so last through the others' turns. */
    private static final float MEMORY = 0.996f;

    /** A whisper has no pitch, so any onset of a varied place counts as this much of a vowel. */
    private static final float WHISPERED = 0.5f;

    /** An onset that is this abrupt is a strike, whose ring may pass for a vowel. */
    private static final float STRIKE = 0.8f;

    private final Turns turns;

    /** The newest hop comes first. */
    private final float[] vowels = new float[Turns.HOPS];

    /** Each place's sum, but for the newest, beside which another place may yet be heard. */
    private final float[] settled = new float[Places.CAPACITY];

    LoneVowels(Turns turns) {
        this.turns = turns;
    }

    /** Takes the onset of the hop that the turns have just taken, and whether its place has the variety of speech. */
    void add(Onset onset, boolean varied) {
        float vowel = Math.max(onset.voicing, varied ? WHISPERED : 0);
        float clear = Math.max(0, onset.clarity - MUDDLED) / (1 - MUDDLED);
        Turns.push(vowels, onset.abruptness < STRIKE ? vowel * clear : 0);
        for (int place = 0; place < settled.length; place++) {
            settled[place] = MEMORY * settled[place] + at(place, APART_HOPS);
        }
    }

    void forget(int place) {
        settled[place] = 0;
    }

    float of(int place) {
        float sum = settled[place];
        for (int age = 0; age < APART_HOPS; age++) {
            sum += at(place, age);
        }
        return sum;
    }

    private float at(int place, int age) {
        return turns.placeAt(age) == place && turns.isAlone(age, APART_HOPS) ? vowels[age] : 0;
    }
}
