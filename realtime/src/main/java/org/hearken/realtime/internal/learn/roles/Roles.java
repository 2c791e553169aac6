package org.hearken.realtime.internal.learn.roles;

import static org.hearken.realtime.internal.learn.roles.Overlaps.FEWEST;

import org.hearken.realtime.internal.learn.frames.Excerpt;
import org.hearken.realtime.internal.learn.frames.FrameWindow;
import org.hearken.realtime.internal.learn.frames.Microphones;
import org.hearken.realtime.internal.learn.places.Duet;
import org.hearken.realtime.internal.learn.places.Place;
import org.hearken.realtime.internal.learn.places.Places;
import org.hearken.realtime.internal.link.Aim;
import org.hearken.realtime.internal.link.Grid;
import org.jspecify.annotations.Nullable;

/**
 * Decides who is kept. A place is removed only on evidence, and the evidence is that it goes on regardless while
 * someone who is kept speaks, since people who talk with each other take turns, and that it either sounds like noise
 * or is plainly the weaker voice. So the place that is most like a talker is always kept.
 */
public final class Roles {
    /** Onsets that make a turn. */
    private static final int TURN = 6;

    /** Fewer onsets make a talker if their voicing adds up to this. */
    private static final float VOWELS = 0.5f;

    /** It takes so many points more to take for noise a place that the user wants, or a rival, who is removed anyway. */
    private static final float IF_WANTED = 2;

    /** A noise that nobody outdoes is kept again from so many points. */
    private static final float CLEARED = 0.5f;

    /** A place that agrees this well with the steady noise is its source. */
    private static final float SOURCE = 0.5f;

    /** A voice remains a rival while it is weaker by this. */
    private static final float WEAKER_DB = 2;

    /** In a crowd, a rival has also never come this near to the talker's peak. */
    private static final float TURN_IN_CROWD_DB = 10;

    /** A voice stands out from a crowd if its syllables have this many times the steady noise's power. */
    private static final float ABOVE_CROWD = 30;

    private final Places places;
    private final boolean keepsAllVoices;
    private final Turns turns = new Turns();
    private final Balance balance = new Balance(turns);
    private final Peaks peaks = new Peaks(turns);
    private final Overlaps overlaps;
    private final Comparison comparison;
    private final Weighing weighing;
    private final Choice choice;
    private final Role[] roles = new Role[Places.CAPACITY];
    private final int[] ids = new int[Places.CAPACITY];

    /** Whether the aim leaves each place out, whatever it sounds like. */
    private final boolean[] outside = new boolean[Places.CAPACITY];

    private boolean hearsOtherVoice;

    public Roles(Places places, FrameWindow window, Grid grid, Microphones microphones, boolean keepsAllVoices) {
        this.places = places;
        this.keepsAllVoices = keepsAllVoices;
        overlaps = new Overlaps(places, turns);
        comparison = new Comparison(places, turns, balance);
        weighing = new Weighing(new Duet(new Excerpt(window, grid, microphones, Turns.HOPS), places), turns, balance);
        choice = new Choice(places, turns, microphones.usable);
        clear();
    }

    public void clear() {
        turns.clear();
        for (int index = 0; index < roles.length; index++) {
            forget(index, Turns.NOWHERE);
        }
        hearsOtherVoice = false;
    }

    private void forget(int index, int heir) {
        roles[index] = Role.NEW;
        outside[index] = false;
        choice.passOn(index, heir);
        peaks.passOn(index, heir);
        balance.forget(index);
        comparison.forget(index);
        turns.forget(index);
    }

    public Role of(Place place) {
        Role role = roles[place.index];
        if (outside[place.index] && role.isKept()) {
            return role == Role.NEW ? Role.NOISE : Role.RIVAL;
        }
        return role;
    }

    public boolean knowsTalker() {
        return leader() != Turns.NOWHERE;
    }

    /** Takes one hop, and the place that was heard in it. */
    public void hear(@Nullable Place heard) {
        int heardAt = heard == null ? Turns.NOWHERE : heard.index;
        for (int index = 0; index < roles.length; index++) {
            Place place = places.get(index);
            if (ids[index] != place.id()) {
                ids[index] = place.id();
                // A place vanishes when it proves to be the same as the one just heard.
                forget(index, place.exists() ? Turns.NOWHERE : heardAt);
            }
            turns.addLoudness(index, place.loudness());
        }
        turns.add(heardAt);
        comparison.add();
        balance.add();
        peaks.add();
        weighing.advance();
        choice.advance();
    }

    /**
     * Judges each place that has lately been heard; the others keep their roles.
     *
     * @return whether that changes what is kept
     */
    public boolean judge(@Nullable Aim aim) {
        choice.update(aim);
        weighVoices();
        boolean aimed = false;
        for (int index = 0; index < roles.length; index++) {
            aimed |= choice.isPointedAt(index) && roles[index].isVoice();
        }
        boolean changed = false;
        for (int index = 0; index < roles.length; index++) {
            boolean kept = of(places.get(index)).isKept();
            if (turns.isRecent(index)) {
                roles[index] = byItsSound(index);
            }
            outside[index] = aimed && !choice.includes(index);
            changed |=
                    places.get(index).exists() && kept != of(places.get(index)).isKept();
        }
        offerOtherVoice();
        return changed;
    }

    /** Measures the balance of two voices with care, where it may decide between them. */
    private void weighVoices() {
        for (int index = 0; index < roles.length; index++) {
            boolean mayBeRival = !keepsAllVoices && roles[index] != Role.NOISE && turns.isRecent(index);
            for (int talker = 0; mayBeRival && talker < roles.length; talker++) {
                if (isKeptBeside(talker, index) && talksOver(index, talker) && !mayHaveHadTurn(index, talker)) {
                    weighing.ask(index, talker);
                }
            }
        }
        weighing.run();
    }

    private Role byItsSound(int index) {
        Role before = roles[index];
        int onsets = turns.onsets(index);
        boolean rival = false;
        for (int other = 0; other < roles.length; other++) {
            rival |= isKeptBeside(other, index) && isRivalOf(index, other);
        }
        boolean noise = before == Role.NOISE && (onsets < TURN || comparison.standing(index) < CLEARED);
        for (int other = 0; other < roles.length; other++) {
            noise |= roles[other] != Role.NOISE && isOutdone(index, other, rival);
        }
        // A louder voice hides a fainter one's vowels, so where the user points only a steady source is noise.
        boolean excused = choice.isPointedAt(index) && onsets >= TURN && comparison.steadiness(index) < SOURCE;
        Timbre timbre = comparison.timbre(index);
        if (noise && !excused) {
            return rival && timbre.points() > 0 ? Role.RIVAL : Role.NOISE;
        }
        boolean spoke = onsets >= TURN || (before == Role.NEW && onsets * timbre.voicing() >= VOWELS);
        return rival ? Role.RIVAL : spoke ? Role.TALKER : before;
    }

    private boolean isKeptBeside(int talker, int index) {
        return turns.onsets(talker) > FEWEST && of(places.get(talker)).isKept() && overlaps.distinct(index, talker);
    }

    private boolean isOutdone(int index, int other, boolean rival) {
        if (turns.onsets(other) == 0
                || turns.onsets(index) < FEWEST
                || choice.isTurnedTo(index)
                || !overlaps.distinct(index, other)
                || overlaps.takesTurns(index, other)) {
            return false;
        }
        boolean wanted = keepsAllVoices || (choice.includes(index) && !choice.includes(other));
        return comparison.leadBeyondDoubt(other, index) > (wanted || rival ? IF_WANTED : 0);
    }

    /** Whether it talks over a talker whom the user chose, or who is plainly the louder. */
    private boolean isRivalOf(int index, int talker) {
        if (roles[index] == Role.RIVAL && choice.isTurnedTo(talker)) {
            // The user has turned away from it, and that holds for as long as the two overlap.
            return turns.interruptions(talker, index, 0) > 0;
        }
        if (!talksOver(index, talker)) {
            return false;
        }
        if (choice.includes(index) != choice.includes(talker)) {
            return choice.includes(talker)
                    && (choice.isPointedAt(talker) || choice.isTurnedTo(talker) || deservesPreference(talker));
        }
        return !keepsAllVoices
                && !mayHaveHadTurn(index, talker)
                && !comparison.intrudesAsNoise(index)
                && (roles[index] == Role.RIVAL
                        ? balance.louderDb(talker, index) > WEAKER_DB && !comparison.beginsItsTurn(index, talker)
                        : comparison.overpowers(talker, index));
    }

    private boolean talksOver(int index, int talker) {
        return roles[index] == Role.RIVAL
                ? overlaps.stillTalksOver(index, talker)
                : overlaps.beginsToTalkOver(index, talker, comparison.hasSpoken(index));
    }

    /** In a crowd, whoever answers the talker shares a direction with a voice that goes on regardless. */
    private boolean mayHaveHadTurn(int index, int talker) {
        return overlaps.isInCrowd(talker, index) && peaks.aboveDb(talker, index) < TURN_IN_CROWD_DB;
    }

    /** Neither a noise nor one voice of a crowd does, or it would silence a talker whenever the head turned its way. */
    private boolean deservesPreference(int place) {
        return comparison.isPlainVoice(place) && turns.usualSyllable(place) > ABOVE_CROWD * places.steadyLoudness();
    }

    /** Whether two voices went on at once when they were last judged. */
    public boolean hearsOtherVoice() {
        return hearsOtherVoice;
    }

    /** Chooses the other voice, if there is one or has just been, and removes the one that led. */
    public void turnToOtherVoice() {
        int leader = leader();
        int other = choice.turnFrom(leader);
        if (other != Turns.NOWHERE) {
            roles[leader] = Role.RIVAL;
            roles[other] = Role.TALKER;
            offerOtherVoice();
        }
    }

    /** The talker who was heard most. */
    private int leader() {
        int leader = Turns.NOWHERE;
        int most = 0;
        for (int index = 0; index < roles.length; index++) {
            if (roles[index] == Role.TALKER && turns.onsets(index) > most) {
                most = turns.onsets(index);
                leader = index;
            }
        }
        return leader;
    }

    /** Offers the voice that was heard most of those that go on regardless of the leader. */
    private void offerOtherVoice() {
        int leader = leader();
        int most = 0;
        for (int index = 0; leader != Turns.NOWHERE && index < roles.length; index++) {
            // A place that is kept for want of proof is not yet a voice.
            if ((roles[index] == Role.RIVAL || (roles[index] == Role.TALKER && comparison.standing(index) >= 0))
                    && turns.onsets(index) > most
                    && overlaps.distinct(index, leader)
                    && overlaps.goesOnRegardless(index, leader)) {
                most = turns.onsets(index);
                choice.offer(index);
            }
        }
        hearsOtherVoice = most > 0;
    }
}
