package org.hearken.realtime.internal.learn.roles;

import static org.hearken.realtime.internal.learn.roles.Turns.HOPS;

import org.hearken.realtime.internal.learn.places.Onset;
import org.hearken.realtime.internal.learn.places.Places;

/**
 * How the onsets that {@link Turns} remembers sounded. No one cue tells a voice from a noise, since a noise borrows the
 * vowels of whoever speaks meanwhile, and hides theirs. So the cues are weighed and added, in points of evidence.
 */
final class Timbres {
    /** An onset that is less clear than this may owe its voicing to another place. */
    private static final float MUDDLED = 0.6f;

    /** The points for onsets that are all clear vowels, and for clarity itself, which also grows with nearness. */
    private static final float VOWEL_POINTS = 8;

    private static final float CLARITY_POINTS = 8;

    /** Speech is on average no more abrupt than this, and its depth lies between the other two. */
    private static final float ABRUPT = 0.62f;

    private static final float SHALLOW = 0.15f;
    private static final float DEEP = 0.55f;

    /** The points against a strike, a bark and a thump, for each unit beyond those. */
    private static final float STRIKE_POINTS = 21;

    private static final float BARK_POINTS = 24;
    private static final float THUMP_POINTS = 16;

    /** The points that a place has in its defence if its onsets are all clear vowels. */
    private static final float DEFENCE_POINTS = 6;

    /** A clear vowel adds these if no other place is heard within so many hops, less what noise reaches by chance. */
    private static final float LONE_VOWEL_POINTS = 4;

    private static final int LONE_HOPS = 10;
    private static final float CHANCE_VOWEL = 0.2f;

    /** They halve in 11 s, and so last through the others' turns. */
    private static final float LONE_MEMORY = 0.996f;

    /** Speech has at least this mean of clear vowels, and costs no more than so many points for its shape. */
    static final float SPEECH_VOWELS = 0.03f;

    private static final float SPEECH_COST = 2;

    /** Onsets that are on average this abrupt are strikes. */
    private static final float STRIKES = 0.64f;

    private final Turns turns;

    // The newest hop comes first.
    private final float[] voicings = new float[HOPS];
    private final float[] clearVowels = new float[HOPS];
    private final float[] clarities = new float[HOPS];
    private final float[] abruptnesses = new float[HOPS];
    private final float[] depths = new float[HOPS];

    /** Each place's lone vowels, but for the newest, beside which another place may yet be heard. */
    private final float[] loneVowels = new float[Places.CAPACITY];

    Timbres(Turns turns) {
        this.turns = turns;
    }

    /** Takes the onset of the hop that the turns have just taken. */
    void add(Onset onset) {
        Turns.push(voicings, onset.voicing);
        Turns.push(clearVowels, onset.voicing * Math.max(0, onset.clarity - MUDDLED) / (1 - MUDDLED));
        Turns.push(clarities, onset.clarity);
        Turns.push(abruptnesses, onset.abruptness);
        Turns.push(depths, onset.depth);
        for (int place = 0; place < loneVowels.length; place++) {
            loneVowels[place] = LONE_MEMORY * loneVowels[place] + loneVowel(place, LONE_HOPS);
        }
    }

    void forget(int place) {
        loneVowels[place] = 0;
    }

    /** How far the mean of its onsets' clarity is above that of a muddle. */
    float clarity(int place) {
        return mean(place, HOPS, clarities) - MUDDLED;
    }

    /** The mean of its onsets' voicing. */
    float voicing(int place) {
        return mean(place, HOPS, voicings);
    }

    private float vowels(int place) {
        return mean(place, HOPS, clearVowels);
    }

    boolean hasVowels(int place) {
        return vowels(place) >= SPEECH_VOWELS;
    }

    /** Whether it sounds like speech by itself, with nothing to compare it to. A whisper does not. */
    boolean isSpeech(int place) {
        return hasVowels(place) && cost(place, HOPS) <= SPEECH_COST;
    }

    /** The mean of its clear vowels, as far as its onsets also have the shape of speech. */
    float speechVowels(int place) {
        return vowels(place) * Math.max(0, 1 - cost(place, HOPS) / SPEECH_COST);
    }

    /** How much so many of its latest onsets sound like a talker. Only the difference between two places has a meaning. */
    float points(int place, int onsets) {
        return VOWEL_POINTS * mean(place, onsets, clearVowels)
                + CLARITY_POINTS * mean(place, onsets, clarities)
                - cost(place, onsets);
    }

    /** The points against their shape, which are part of those. */
    float cost(int place, int onsets) {
        float depth = mean(place, onsets, depths);
        return STRIKE_POINTS * Math.max(0, mean(place, onsets, abruptnesses) - ABRUPT)
                + BARK_POINTS * Math.max(0, SHALLOW - depth)
                + THUMP_POINTS * Math.max(0, depth - DEEP);
    }

    /** The evidence that somebody speaks there, whatever else comes from that place, as keys do from a typist's. */
    float defence(int place) {
        float lone = loneVowels[place];
        for (int age = 0; age < LONE_HOPS; age++) {
            lone += loneVowel(place, age);
        }
        return DEFENCE_POINTS * vowels(place) + LONE_VOWEL_POINTS * lone;
    }

    /** Whether what it brings into other places' turns is strikes, whoever may speak there in between. */
    boolean interruptsWithStrikes(int place) {
        float excess = 0;
        for (int age = 0; age < HOPS; age++) {
            excess += turns.placeAt(age) == place && !turns.isAlone(age, LONE_HOPS) ? abruptnesses[age] - STRIKES : 0;
        }
        return excess > 0;
    }

    private float loneVowel(int place, int age) {
        boolean lone = turns.placeAt(age) == place && turns.isAlone(age, LONE_HOPS);
        return lone ? Math.max(0, clearVowels[age] - CHANCE_VOWEL) : 0;
    }

    private float mean(int place, int onsets, float[] values) {
        float sum = 0;
        int count = 0;
        for (int age = 0; age < HOPS && count < onsets; age++) {
            if (turns.placeAt(age) == place) {
                sum += values[age];
                count++;
            }
        }
        return sum / Math.max(1, count);
    }
}
