package org.hearken.realtime.internal.learn.roles;

import org.hearken.realtime.internal.learn.places.Place;
import org.hearken.realtime.internal.learn.places.Places;
import org.hearken.realtime.internal.link.Aim;
import org.jspecify.annotations.Nullable;

/**
 * Decides who is kept. A place is removed only on evidence, and the evidence is that it goes on regardless while
 * someone who is kept speaks, since people who talk with each other take turns, and that it is plainly the less like a
 * talker of the two. So the place that is most like one is always kept.
 */
public final class Roles {
    /** Onsets that make a turn, and the fewest that are evidence of anything. */
    private static final int TURN = 6;

    private static final int FEWEST = 3;

    /** Fewer onsets make a talker if their voicing adds up to this. */
    private static final float VOWELS = 0.5f;

    /** A place goes on regardless of a talker if its runs of onsets within their turn are no longer than this. */
    private static final int SHORT_RUN = 5;

    /** It talks over them if they have at least this share of its power meanwhile. */
    private static final float OVER = 0.7f;

    /** Runs as long as this clear it. */
    private static final int LONG_RUN = 9;

    /** It takes so many points more to remove a place that the user wants, and so many fewer to keep one removed. */
    private static final float IF_WANTED = 1.5f;

    private static final float IF_REMOVED = 1.5f;

    /** A removed place is cleared if so many of its latest onsets, with its defence, come within these points of whoever outdid it. */
    private static final int LATEST = 4;

    private static final float CLOSE = 1;

    /** A place that agrees this well with the steady noise is its source. */
    private static final float SOURCE = 0.5f;

    /** A voice remains a rival while it is weaker by this. */
    private static final float WEAKER_DB = 2.5f;

    /** A voice stands out from a crowd if its syllables have this many times the steady noise's power. */
    private static final float ABOVE_CROWD = 30;

    /** Places that are more alike than this may be one talker who has moved. */
    private static final float ALIKE = 0.7f;

    private final Places places;
    private final boolean keepsAllVoices;
    private final Turns turns = new Turns();
    private final Timbres timbres = new Timbres(turns);
    private final Balance balance = new Balance(turns);
    private final Comparison comparison;
    private final Choice choice;
    private final Role[] roles = new Role[Places.CAPACITY];
    private final int[] ids = new int[Places.CAPACITY];

    /** Whether the aim leaves each place out, whatever it sounds like. */
    private final boolean[] outside = new boolean[Places.CAPACITY];

    /** The points of the place that last outdid each. */
    private final float[] outdoneBy = new float[Places.CAPACITY];

    private boolean hearsOtherVoice;

    /** The array says at any time which microphones work. */
    public Roles(Places places, boolean[] usable, boolean keepsAllVoices) {
        this.places = places;
        this.keepsAllVoices = keepsAllVoices;
        comparison = new Comparison(places, turns, timbres, balance, !keepsAllVoices);
        choice = new Choice(places, turns, usable);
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
        balance.forget(index);
        comparison.forget(index);
        timbres.forget(index);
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
        timbres.add(places.onset());
        balance.add();
        choice.advance();
    }

    /**
     * Judges each place that has lately been heard; the others keep their roles.
     *
     * @return whether that changes what is kept
     */
    public boolean judge(@Nullable Aim aim) {
        choice.update(aim);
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

    private Role byItsSound(int index) {
        Role before = roles[index];
        int onsets = turns.onsets(index);
        int mostInterruptions = 0;
        boolean outdone = false;
        boolean rival = false;
        for (int other = 0; other < roles.length; other++) {
            if (roles[other] == Role.NOISE || turns.onsets(other) == 0 || !distinct(index, other)) {
                continue;
            }
            if (!choice.isTurnedTo(index) && isOutdone(index, other)) {
                outdone = true;
                outdoneBy[index] = comparison.points(other, Turns.HOPS);
            }
            if (turns.onsets(other) > FEWEST) {
                mostInterruptions = Math.max(mostInterruptions, turns.interruptions(index, other, 0));
                rival |= of(places.get(other)).isKept() && isRivalOf(index, other);
            }
        }
        boolean cleared =
                onsets >= TURN && comparison.points(index, LATEST) + timbres.defence(index) > outdoneBy[index] - CLOSE;
        // A louder voice hides a fainter one's vowels, so where the user points only a steady source is noise.
        boolean excused = choice.isPointedAt(index) && onsets >= TURN && comparison.steadiness(index) < SOURCE;
        if (!excused && (outdone || (before == Role.NOISE && !cleared))) {
            comparison.forget(index);
            return timbres.isSpeech(index) && (rival || (outdone && !keepsAllVoices)) ? Role.RIVAL : Role.NOISE;
        }
        if (!outdone && onsets >= Math.max(TURN, SHORT_RUN * mostInterruptions)) {
            comparison.noteTurn(index);
        }
        boolean spoke = onsets >= TURN || (before == Role.NEW && onsets * timbres.voicing(index) >= VOWELS);
        return rival ? Role.RIVAL : spoke ? Role.TALKER : before;
    }

    private boolean distinct(int index, int other) {
        Place place = places.get(index);
        return index != other
                && place.likeness(places.get(other)) <= ALIKE
                && places.get(other).likeness(place) <= ALIKE;
    }

    private boolean goesOnRegardless(int index, int talker) {
        return interrupts(index, talker, FEWEST, SHORT_RUN);
    }

    private boolean interrupts(int index, int talker, int times, int longestRun) {
        int interruptions = turns.interruptions(index, talker, 0);
        return interruptions >= times && turns.onsets(index) <= longestRun * interruptions;
    }

    /** A place that is seldom heard within the other's turns is taking turns, unless the steady noise comes from it. */
    private boolean isOutdone(int index, int other) {
        int interruptions = turns.interruptions(index, other, 0);
        boolean seldom = turns.onsetsSince(index, other) > LONG_RUN * interruptions;
        boolean takesTurns = comparison.hasSpoken(index)
                ? seldom || interruptions < FEWEST
                : (seldom || interruptions == 0) && comparison.steadiness(index) <= SOURCE;
        if (takesTurns || turns.onsets(index) < FEWEST) {
            return false;
        }
        boolean wanted = keepsAllVoices || (choice.includes(index) && !choice.includes(other));
        return comparison.leadBeyondDoubt(other, index)
                > (wanted ? IF_WANTED : 0) - (roles[index].isKept() ? 0 : IF_REMOVED);
    }

    /** Whether it talks over a talker whom the user chose, or who is plainly the louder. */
    private boolean isRivalOf(int index, int talker) {
        if (roles[index] == Role.RIVAL && choice.isTurnedTo(talker)) {
            // The user has turned away from it, and that holds for as long as the two overlap.
            return turns.interruptions(talker, index, 0) > 0;
        }
        boolean already = roles[index] == Role.RIVAL;
        int over = turns.interruptions(index, talker, OVER);
        boolean overlaps = already
                ? over > 0 && interrupts(index, talker, 1, LONG_RUN)
                : over >= FEWEST - 1 && goesOnRegardless(index, talker);
        if (!overlaps) {
            return false;
        }
        if (choice.includes(index) != choice.includes(talker)) {
            return choice.includes(talker)
                    && (choice.isPointedAt(talker) || choice.isTurnedTo(talker) || deservesPreference(talker));
        }
        return !keepsAllVoices
                && !timbres.interruptsWithStrikes(index)
                && (already ? balance.leadDb(talker, index) > WEAKER_DB : comparison.overpowers(talker, index));
    }

    /** Neither a noise nor one voice of a crowd does, or it would silence a talker whenever the head turned its way. */
    private boolean deservesPreference(int place) {
        boolean voice = comparison.isPlainVoice(place) || comparison.hasSpoken(place);
        return voice && turns.usualSyllable(place) > ABOVE_CROWD * places.steadyLoudness();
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
            if (roles[index].isVoice()
                    && turns.onsets(index) > most
                    && distinct(index, leader)
                    && goesOnRegardless(index, leader)) {
                most = turns.onsets(index);
                choice.offer(index);
            }
        }
        hearsOtherVoice = most > 0;
    }
}
