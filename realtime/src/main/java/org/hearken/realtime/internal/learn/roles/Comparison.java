package org.hearken.realtime.internal.learn.roles;

import static org.hearken.realtime.internal.learn.roles.Turns.HOPS;

import org.hearken.realtime.internal.learn.places.Places;

/** Which of two places that sound at once is the more like a talker, in the points of {@link Timbres}. */
final class Comparison {
    /** The points against a place that agrees fully with the steady noise. */
    private static final float STEADY_POINTS = 12;

    /** They fall to none at these {@link Timbres#speechVowels}. In a quiet room, reverberation is the steady noise. */
    private static final float VOICED = 0.5f;

    /** A place that is this much louder hides another's vowels altogether. A known talker then leads by the second. */
    private static final float HIDING_DB = 10;

    private static final float LOUDER_POINTS = 6;

    /** One who agrees with the steady noise better by this may be a machine whose swells hold the other's vowels. */
    private static final float STEADIER = 0.4f;

    /** With so many onsets to compare, a lead counts half. */
    private static final float HALF_SURE = 5;

    /** It counts in full from a place of this {@link Timbres#clarity}, which no voice of a crowd has. */
    private static final float CLEAR = 0.25f;

    /** Chance gives a lead of this over the number of interruptions. */
    private static final float CHANCE_POINTS = 3;

    /** Voices differ, so these count for {@link Timbres#speechVowels}: a plain voice loses only to a louder one. */
    private static final float VARIETY_POINTS = 50;

    /** The steady noise hides other places' vowels too. That adds up to this, and half at so many times its power. */
    private static final float FAINT_POINTS = 3;

    private static final float FAINT = 6;

    /** A place has spoken once its {@link Timbres#defence} is this over the onsets of a turn. Noise borrows less. */
    private static final float OWN_VOWELS = 15;

    /** The points in defence of such a place. */
    private static final float SPOKEN_POINTS = 5;

    /** Whoever never gets such a turn is known to speak by having this many times the other's defence. */
    private static final float MORE_VOWELS = 2;

    /** Loud strings or barks seldom reach these {@link Timbres#speechVowels}, and without them make no rival. */
    private static final float PLAIN = 0.11f;

    /** A voice is plainly the louder by the first, and the second over the other's interruptions. */
    private static final float LOUDER_DB = 3;

    private static final float CHANCE_DB = 6;

    /** It needs this much more for each point by which the other sounds better. */
    private static final float DB_PER_POINT = 4;

    private final Places places;
    private final Turns turns;
    private final Timbres timbres;
    private final Balance balance;
    private final boolean heedsLoudness;
    private final boolean[] hasSpoken = new boolean[Places.CAPACITY];

    Comparison(Places places, Turns turns, Timbres timbres, Balance balance, boolean heedsLoudness) {
        this.places = places;
        this.turns = turns;
        this.timbres = timbres;
        this.balance = balance;
        this.heedsLoudness = heedsLoudness;
    }

    /** Takes note that a place has had a turn of its own, which speaks for it from now on if it sounded like speech. */
    void noteTurn(int place) {
        hasSpoken[place] |= timbres.speechVowels(place) >= Timbres.SPEECH_VOWELS
                && timbres.defence(place) >= OWN_VOWELS / turns.onsets(place);
    }

    boolean hasSpoken(int place) {
        return hasSpoken[place];
    }

    void forget(int place) {
        hasSpoken[place] = false;
    }

    /** How well it agrees with the steady noise, from 0 to 1. */
    float steadiness(int place) {
        return Math.max(0, places.steadiness(places.get(place)));
    }

    /** Those of so many of its latest onsets. */
    float points(int place, int onsets) {
        float unvoiced = Math.max(0, 1 - timbres.speechVowels(place) / VOICED);
        return timbres.points(place, onsets) - STEADY_POINTS * steadiness(place) * unvoiced;
    }

    /** The points by which a talker leads a place that sounds with them, beyond chance and all that speaks for it. */
    float leadBeyondDoubt(int talker, int place) {
        float standing = turns.usualSyllable(place) / (FAINT * places.steadyLoudness());
        float hiding = hiding(talker, place);
        float hidden = Math.max(0, hiding);
        float doubt = CHANCE_POINTS / Math.max(1, turns.interruptions(place, talker, 0))
                + timbres.defence(place)
                + variety(place) * (1 - hidden * hidden)
                + FAINT_POINTS * (1 - steadiness(place)) / (1 + standing * standing)
                + (hasSpoken[place] ? SPOKEN_POINTS : 0);
        int compared = Math.min(turns.onsets(place), turns.onsets(talker));
        float credit = Math.max(0, Math.min(1, timbres.clarity(talker) / CLEAR));
        return credit * lead(talker, place, hiding) * compared / (compared + HALF_SURE) - doubt;
    }

    /** Being the louder helps only one who is known to speak, and hides all but the shape of the fainter one's onsets. */
    private float lead(int talker, int place, float hidden) {
        float bySound = points(talker, HOPS) - points(place, HOPS);
        if (hidden < 0) {
            return bySound + (timbres.hasVowels(place) ? LOUDER_POINTS * hidden : 0);
        }
        float byShape = Math.max(0, timbres.cost(place, HOPS) - timbres.cost(talker, HOPS));
        float forLoudness = hasSpoken[talker] && isSpeechBeside(talker, place) ? LOUDER_POINTS : 0;
        return bySound + hidden * (forLoudness - Math.max(0, bySound - byShape));
    }

    /** From 1 if the talker is far the louder, to -1 if the place is. */
    private float hiding(int talker, int place) {
        double louderDb = 10 * Math.log10(turns.usualSyllable(talker) / turns.usualSyllable(place));
        return heedsLoudness ? (float) Math.max(-1, Math.min(1, louderDb / HIDING_DB)) : 0;
    }

    /** Whether a known and plain voice is much louder than another that has interrupted it. */
    boolean overpowers(int talker, int voice) {
        float marginDb = LOUDER_DB
                + CHANCE_DB / turns.interruptions(voice, talker, 0)
                + DB_PER_POINT * Math.max(0, points(voice, HOPS) - points(talker, HOPS) - variety(talker));
        boolean known = hasSpoken[talker] || timbres.defence(talker) > MORE_VOWELS * timbres.defence(voice);
        return known
                && isPlainVoice(talker)
                && isSpeechBeside(talker, voice)
                && balance.leadDb(talker, voice) > marginDb;
    }

    /** Whether it has more vowels than a noise borrows. */
    boolean isPlainVoice(int place) {
        return timbres.speechVowels(place) >= PLAIN;
    }

    private float variety(int place) {
        return VARIETY_POINTS * timbres.speechVowels(place);
    }

    private boolean isSpeechBeside(int talker, int place) {
        return timbres.isSpeech(talker) && steadiness(talker) < STEADIER + steadiness(place);
    }
}
