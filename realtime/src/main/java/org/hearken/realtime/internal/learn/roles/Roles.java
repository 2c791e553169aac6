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

    /** The status names another voice until the next fit, and the user takes a moment more to choose it. */
    private static final int OFFER_HOPS = 48;

    private final Places places;
    private final boolean keepsAllVoices;
    private final Turns turns = new Turns();
    private final Timbres timbres = new Timbres(turns);
    private final Comparison comparison;
    private final Role[] roles = new Role[Places.CAPACITY];
    private final int[] ids = new int[Places.CAPACITY];

    /** Whether the user has asked for each place, by aiming at it or by turning to it. */
    private final boolean[] chosen = new boolean[Places.CAPACITY];

    /** Whether the aim leaves each place out, whatever it sounds like. */
    private final boolean[] outside = new boolean[Places.CAPACITY];

    /** The points of the place that last outdid each. */
    private final float[] outdoneBy = new float[Places.CAPACITY];

    private final double[] delays;
    private final boolean[] usable;
    private int turnedTo;

    /** The place that was last the other voice, and for how much longer the user can turn to it. */
    private int offered;

    private int offerHops;

    /** Whether the user has pointed somewhere, and does not merely prefer a direction. */
    private boolean exclusive;

    /** The array says at any time which microphones work. */
    public Roles(Places places, boolean[] usable, boolean keepsAllVoices) {
        this.places = places;
        this.usable = usable;
        this.keepsAllVoices = keepsAllVoices;
        comparison = new Comparison(places, turns, timbres, !keepsAllVoices);
        delays = new double[usable.length];
        clear();
    }

    public void clear() {
        turns.clear();
        for (int index = 0; index < roles.length; index++) {
            forget(index);
        }
    }

    private void forget(int index) {
        roles[index] = Role.NEW;
        outside[index] = false;
        offerHops = offered == index ? 0 : offerHops;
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
        for (int index = 0; index < roles.length; index++) {
            Place place = places.get(index);
            if (ids[index] != place.id()) {
                if (!place.exists() && heard != null) {
                    passOn(index, heard);
                }
                ids[index] = place.id();
                forget(index);
            }
            turns.addLoudness(index, place.loudness());
        }
        turns.add(heard == null ? Turns.NOWHERE : heard.index);
        timbres.add(places.onset());
        offerHops = Math.max(0, offerHops - 1);
    }

    /** A place vanishes when it proves to be the same as the one just heard, which then stands for the user's choice. */
    private void passOn(int index, Place heir) {
        offered = offered == index ? heir.index : offered;
        turnedTo = turnedTo == ids[index] ? heir.id() : turnedTo;
    }

    /**
     * Judges each place that has lately been heard; the others keep their roles.
     *
     * @return whether that changes what is kept
     */
    public boolean judge(@Nullable Aim aim) {
        exclusive = aim != null && aim.exclusive();
        boolean aimed = false;
        boolean turned = aim != null && !exclusive && hearsTurnedTo();
        for (int index = 0; index < roles.length; index++) {
            Place place = places.get(index);
            place.copyDelays(usable, delays);
            chosen[index] = place.exists() && ((aim == null || turned) ? place.id() == turnedTo : aim.accepts(delays));
            aimed |= exclusive && chosen[index] && roles[index].isVoice();
        }
        boolean changed = false;
        for (int index = 0; index < roles.length; index++) {
            boolean kept = of(places.get(index)).isKept();
            if (turns.isRecent(index)) {
                roles[index] = byItsSound(index, exclusive && chosen[index]);
            }
            outside[index] = aimed && !chosen[index];
            changed |=
                    places.get(index).exists() && kept != of(places.get(index)).isKept();
        }
        renewOffer();
        return changed;
    }

    /** While it does, the user's own choice outranks a mere preference. */
    private boolean hearsTurnedTo() {
        for (int index = 0; index < roles.length; index++) {
            if (places.get(index).exists() && ids[index] == turnedTo && turns.onsets(index) > 0) {
                return true;
            }
        }
        return false;
    }

    private Role byItsSound(int index, boolean pointedAt) {
        Role before = roles[index];
        int onsets = turns.onsets(index);
        int mostInterruptions = 0;
        boolean outdone = false;
        boolean rival = false;
        for (int other = 0; other < roles.length; other++) {
            if (roles[other] == Role.NOISE || turns.onsets(other) == 0 || !distinct(index, other)) {
                continue;
            }
            if (ids[index] != turnedTo && isOutdone(index, other)) {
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
        boolean excused = pointedAt && onsets >= TURN && comparison.steadiness(index) < SOURCE;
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

    private boolean goesOnRegardless(int index, int talker, int times) {
        return interrupts(index, talker, times, SHORT_RUN);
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
        boolean wanted = keepsAllVoices || (chosen[index] && !chosen[other]);
        return comparison.leadBeyondDoubt(other, index)
                > (wanted ? IF_WANTED : 0) - (roles[index].isKept() ? 0 : IF_REMOVED);
    }

    /** Whether it talks over a talker whom the user chose, or who is plainly the louder. */
    private boolean isRivalOf(int index, int talker) {
        if (roles[index] == Role.RIVAL && places.get(talker).id() == turnedTo) {
            // The user has turned away from it, and that holds for as long as the two overlap.
            return turns.interruptions(talker, index, 0) > 0;
        }
        boolean already = roles[index] == Role.RIVAL;
        int over = turns.interruptions(index, talker, OVER);
        boolean overlaps = already
                ? over > 0 && interrupts(index, talker, 1, LONG_RUN)
                : over >= FEWEST - 1 && goesOnRegardless(index, talker, FEWEST);
        if (!overlaps) {
            return false;
        }
        if (chosen[index] != chosen[talker]) {
            return chosen[talker] && (exclusive || places.get(talker).id() == turnedTo || deservesPreference(talker));
        }
        return !keepsAllVoices
                && !timbres.interruptsWithStrikes(index)
                && (already ? turns.louderDb(talker, index) > WEAKER_DB : comparison.overpowers(talker, index));
    }

    /** Neither a noise nor one voice of a crowd does, or it would silence a talker whenever the head turned its way. */
    private boolean deservesPreference(int place) {
        boolean voice = comparison.isPlainVoice(place) || comparison.hasSpoken(place);
        return voice && turns.usualSyllable(place) > ABOVE_CROWD * places.steadyLoudness();
    }

    /** Whether two voices go on at once. */
    public boolean hearsOtherVoice() {
        return otherVoice() != Turns.NOWHERE;
    }

    /** Chooses the other voice, if there is one or has just been, and removes the one that led. */
    public void turnToOtherVoice() {
        renewOffer();
        int leader = leader();
        if (offerHops > 0 && leader != Turns.NOWHERE && leader != offered) {
            roles[leader] = Role.RIVAL;
            roles[offered] = Role.TALKER;
            turnedTo = places.get(offered).id();
        }
    }

    private void renewOffer() {
        int other = otherVoice();
        if (other != Turns.NOWHERE) {
            offered = other;
            offerHops = OFFER_HOPS;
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

    private int otherVoice() {
        int leader = leader();
        int other = Turns.NOWHERE;
        int most = 0;
        for (int index = 0; leader != Turns.NOWHERE && index < roles.length; index++) {
            if (roles[index].isVoice()
                    && turns.onsets(index) > most
                    && distinct(index, leader)
                    && goesOnRegardless(index, leader, FEWEST)) {
                most = turns.onsets(index);
                other = index;
            }
        }
        return other;
    }
}
