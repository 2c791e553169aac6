package org.hearken.realtime.internal.learn.roles;

import java.util.Arrays;
import org.hearken.realtime.internal.learn.places.Places;

/** How much each place is like a talker, and which of two that sound at once is more so, in a {@link Timbre}'s points. */
final class Comparison {
    /** The points against a place that agrees fully with the steady noise. Vowels excuse it: that may be its echo. */
    private static final float STEADY_POINTS = 10;

    /** Steady noise leaves only a voice's loudest onsets, which are alike. Up to so many points are made up for that. */
    private static final float HIDDEN_POINTS = 5;

    /** Half of them where its syllables have this many times the noise's power. */
    private static final float MASKING = 7;

    /** The points in defence of a place for each of its {@link LoneVowels}. With one, somebody has spoken there. */
    private static final float VOWEL_POINTS = 5;

    /** No noise stands lower than this below zero, so that a few vowels clear any. */
    private static final float WORST_POINTS = 8;

    /** Chance gives this over the number of interruptions. */
    private static final float CHANCE_POINTS = 3;

    /** A place is outdone if it is this far below zero, and the talker leads it by the second. */
    private static final float DOUBT_POINTS = 0.5f;

    private static final float LEAD_POINTS = 2.5f;

    /** A talker counts in full from a place that is this much clearer than a muddle, as no voice of a crowd is. */
    private static final float CLEAR = 0.16f;

    /** Loud strings or barks seldom reach these points, and without them make no rival. */
    private static final float PLAIN_POINTS = 1.5f;

    /** A voice with this lead is plainly the stronger. */
    private static final float STRONGER_DB = 3;

    /** One who agrees with the steady noise better by this may be a machine whose swells hold the other's vowels. */
    private static final float STEADIER = 0.4f;

    /** A rival sounds for more than this share of the time, and a listener who puts in a word now and then for less. */
    private static final float PRESENT = 0.54f;

    /** The louder voice hides part of that share, so each time that it is talked over adds this. */
    private static final float PER_INTERRUPTION = 0.03f;

    /** A single overlap may be chance, and takes this much off. */
    private static final float IF_ONCE = 0.1f;

    /** So many {@link LoneVowels} clear a place whose {@link Intrusions} have no points, and one fewer for each below. */
    private static final float OWN_TURN = 4.5f;

    private final Places places;
    private final Turns turns;
    private final Balance balance;
    private final LoneVowels loneVowels;
    private final Intrusions intrusions;
    private final Timbre[] timbres = new Timbre[Places.CAPACITY];

    Comparison(Places places, Turns turns, Balance balance) {
        this.places = places;
        this.turns = turns;
        this.balance = balance;
        loneVowels = new LoneVowels(turns);
        intrusions = new Intrusions(turns);
        Arrays.setAll(timbres, place -> new Timbre());
    }

    /** Takes the hop that the turns have just taken. */
    void add() {
        int place = turns.placeAt(0);
        if (place != Turns.NOWHERE) {
            timbres[place].add(places.onset());
        }
        loneVowels.add(places.onset(), place != Turns.NOWHERE && timbres[place].isVaried());
        intrusions.add(places.onset());
    }

    void forget(int place) {
        timbres[place].clear();
        loneVowels.forget(place);
        intrusions.forget(place);
    }

    Timbre timbre(int place) {
        return timbres[place];
    }

    /** How well it agrees with the steady noise, from 0 to 1. */
    float steadiness(int place) {
        return Math.max(0, places.steadiness(places.get(place)));
    }

    private float points(int place) {
        float heard = timbres[place].points();
        float steadiness = steadiness(place);
        float masking = MASKING * (1 - steadiness) * places.steadyLoudness() / turns.usualSyllable(place);
        float hidden = Math.min(Math.max(0, -heard), HIDDEN_POINTS * (1 - 1 / (1 + masking * masking)));
        float unvoiced = Math.max(0, 1 - timbres[place].voicing() / Timbre.FULLY_VOICED);
        return heard + hidden - STEADY_POINTS * steadiness * steadiness * unvoiced;
    }

    /** Its points, and those in its defence. */
    float standing(int place) {
        return Math.max(-WORST_POINTS, points(place)) + VOWEL_POINTS * loneVowels.of(place);
    }

    /** Whether somebody has lately had a turn of their own there. */
    boolean hasSpoken(int place) {
        return loneVowels.of(place) > 1;
    }

    boolean isPlainVoice(int place) {
        return credit(place) * timbres[place].points() >= PLAIN_POINTS;
    }

    private float credit(int place) {
        return Math.max(0, Math.min(1, (timbres[place].clarity() - LoneVowels.MUDDLED) / CLEAR));
    }

    /**
     * The points by which a talker outdoes a place that has interrupted them, beyond chance and doubt. What may itself be
     * noise outdoes nothing: a singer has even less variety than the music beside her.
     */
    float leadBeyondDoubt(int talker, int place) {
        if (standing(talker) < 0) {
            return 0;
        }
        float atBest = standing(place) + CHANCE_POINTS / turns.interruptions(place, talker, 0);
        return Math.min(-atBest - DOUBT_POINTS, credit(talker) * (points(talker) - atBest) - LEAD_POINTS);
    }

    /** Whether what goes on at a place in the others' turns may be a noise, and not whoever has spoken there. */
    boolean intrudesAsNoise(int place) {
        return intrusions.points(place) < Math.min(PLAIN_POINTS, loneVowels.of(place) - OWN_TURN);
    }

    /** Whether a voice that has only put in words now has the floor. */
    boolean beginsItsTurn(int voice, int talker) {
        return turns.heardAlone(LoneVowels.APART_HOPS, Overlaps.FEWEST) == voice && !isMuchHeard(voice, talker);
    }

    private boolean isMuchHeard(int voice, int talker) {
        int times = turns.timesOver(voice, talker);
        return turns.presence(voice) + PER_INTERRUPTION * times - (times < Overlaps.FEWEST ? IF_ONCE : 0) > PRESENT;
    }

    /** Whether a plain voice is much stronger than another that has interrupted it. */
    boolean overpowers(int talker, int voice) {
        // Keys that go on at the talker's place make another's whole turn seem an interruption.
        boolean mayBeAway =
                hasSpoken(talker) && intrusions.points(talker) < PLAIN_POINTS && timbres[voice].points() > PLAIN_POINTS;
        return !mayBeAway
                && isMuchHeard(voice, talker)
                && isPlainVoice(talker)
                && steadiness(talker) < STEADIER + steadiness(voice)
                && balance.leadDb(talker, voice) > STRONGER_DB;
    }
}
