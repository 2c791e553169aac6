package org.hearken.realtime.internal.learn.roles;

import java.util.Arrays;
import org.hearken.realtime.internal.learn.places.Place;
import org.hearken.realtime.internal.learn.places.Places;
import org.hearken.realtime.internal.link.Aim;
import org.jspecify.annotations.Nullable;

/**
 * Decides who is kept. A place is removed only on evidence, and the evidence is that it goes on regardless while
 * someone who is kept speaks, since people who talk with each other take turns.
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

    /** The mean voicing of a sure voice, and of a likely one. */
    private static final float SURE_VOICE = 0.25f;

    private static final float LIKELY_VOICE = 0.15f;

    /** Noise has less. */
    private static final float TONELESS = 0.1f;

    /** Strikes are more abrupt than this and than a talker, by the second figure over their number. */
    private static final float ABRUPT = 0.62f;

    private static final float ABRUPT_CHANCE = 0.5f;

    /** A bark or a shriek has less than this share of a talker's depth times voicing, and less than this depth. */
    private static final float SHRILL = 0.3f;

    private static final float SHALLOW = 0.13f;

    /** A place with less depth than this may be a bark. */
    private static final float LEAST_DEPTH = 0.06f;

    /** So may one whose {@link PitchBond} is below the first, and below another place's by the second. */
    private static final double FIRM_BOND = 0.25;

    private static final double LOOSER_BOND = 0.1;

    /** How much better than a talker a place agrees with the steady noise, if it is that noise's source. */
    private static final float STEADIER = 0.15f;

    /** With this much better, it is that source until it has a turn of its own, or is a sure voice. */
    private static final float SOURCE = 0.5f;

    /** To become a rival, a voice is weaker than a talker by the first, and the second over its interruptions. */
    private static final float WEAKER_DB = 2.5f;

    private static final float WEAKER_CHANCE_DB = 6;

    /** To remain one, by this. */
    private static final float STILL_WEAKER_DB = 1.5f;

    /** A voice stands out from a crowd if its syllables have this many times the steady noise's power. */
    private static final float ABOVE_CROWD = 30;

    /** Places that are more alike than this may be one talker who has moved. */
    private static final float ALIKE = 0.7f;

    private final Places places;
    private final boolean keepsAllVoices;
    private final Turns turns = new Turns();
    private final PitchBond[] bonds = new PitchBond[Places.CAPACITY];
    private final Role[] roles = new Role[Places.CAPACITY];
    private final int[] ids = new int[Places.CAPACITY];

    /** Whether the user has asked for each place, by aiming at it or by turning to it. */
    private final boolean[] chosen = new boolean[Places.CAPACITY];

    /** Whether the aim leaves each place out, whatever it sounds like. */
    private final boolean[] outside = new boolean[Places.CAPACITY];

    /** Whether each place has had a long turn that sounded like speech. */
    private final boolean[] hasSpoken = new boolean[Places.CAPACITY];

    private final double[] delays;
    private final boolean[] usable;
    private int turnedTo;

    /** Whether the user has pointed somewhere, and does not merely prefer a direction. */
    private boolean exclusive;

    /** The array says at any time which microphones work. */
    public Roles(Places places, boolean[] usable, boolean keepsAllVoices) {
        this.places = places;
        this.usable = usable;
        this.keepsAllVoices = keepsAllVoices;
        delays = new double[usable.length];
        Arrays.setAll(bonds, index -> new PitchBond());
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
        hasSpoken[index] = false;
        turns.forget(index);
        bonds[index].clear();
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
                ids[index] = place.id();
                forget(index);
            }
            turns.addLoudness(index, place.loudness());
            bonds[index].add(places.pitchLoudness(), place.upperLoudness());
        }
        turns.add(heard == null ? Turns.NOWHERE : heard.index, places.onset());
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
        boolean noise = false;
        boolean rival = false;
        for (int other = 0; other < roles.length; other++) {
            if (roles[other] == Role.NOISE || turns.onsets(other) == 0 || !distinct(index, other)) {
                continue;
            }
            boolean telling = turns.onsets(other) > FEWEST;
            noise |= (telling || roles[other] == Role.TALKER) && isSourceBeside(index, other);
            if (telling) {
                mostInterruptions = Math.max(mostInterruptions, turns.interruptions(index, other, 0));
                noise |= isNoiseBeside(index, other);
                rival |= of(places.get(other)).isKept() && isRivalOf(index, other);
            }
        }
        boolean ownTurn = onsets >= Math.max(TURN, LONG_RUN * mostInterruptions);
        boolean speechLike = turns.voicing(index) >= LIKELY_VOICE && turns.abruptness(index) < ABRUPT;
        boolean cleared = speechLike && (ownTurn || onsets * turns.voicing(index) >= 2 * TURN * LIKELY_VOICE);
        // A louder voice hides a fainter one's vowels, so where the user points only a steady source is noise.
        boolean excused = pointedAt && onsets >= TURN && places.steadiness(places.get(index)) < SOURCE;
        // A few syllables can sound like anything, so whoever has spoken is noise only if they stop taking turns.
        excused |= hasSpoken[index] && (ownTurn || mostInterruptions < FEWEST);
        if (!excused && (noise || (before == Role.NOISE && !cleared))) {
            hasSpoken[index] = false;
            return Role.NOISE;
        }
        hasSpoken[index] |= !noise && speechLike && ownTurn && onsets >= 2 * TURN;
        boolean spoke = onsets >= TURN || (before == Role.NEW && onsets * turns.voicing(index) >= VOWELS);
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

    private boolean isSteadier(int index, int other, float margin) {
        return places.steadiness(places.get(index)) > margin + Math.max(0, places.steadiness(places.get(other)));
    }

    private boolean isNoiseBeside(int index, int talker) {
        boolean steady = isSteadier(index, talker, STEADIER);
        int onsets = turns.onsets(index);
        // One vowel is granted, since a word may begin with several consonants.
        float voicing = Math.max(turns.usualVoicing(index), (turns.voicing(index) * onsets + SURE_VOICE) / onsets);
        boolean toneless = turns.voicing(talker) > SURE_VOICE && voicing < TONELESS;
        boolean strikes = onsets > FEWEST
                && turns.voicing(talker) > TONELESS
                && turns.abruptness(index) > Math.max(ABRUPT, turns.abruptness(talker)) + ABRUPT_CHANCE / onsets;
        int interruptions = turns.interruptions(index, talker, 0);
        // However it sounds, a place that has never been heard in another's turn is taking turns.
        return (steady && (toneless || strikes) && interruptions > 0)
                || (toneless && !keepsAllVoices && goesOnRegardless(index, talker, FEWEST - 1))
                || (strikes && interruptions >= FEWEST - 1);
    }

    /** Loud noise leaves a talker few onsets, so here a single one is enough to compare with. */
    private boolean isSourceBeside(int index, int talker) {
        return isSteadier(index, talker, SOURCE)
                && turns.voicing(index) < SURE_VOICE
                && turns.onsets(index) <= SHORT_RUN * (1 + turns.interruptions(index, talker, 0));
    }

    private boolean isRivalOf(int index, int talker) {
        if (roles[index] == Role.RIVAL && places.get(talker).id() == turnedTo) {
            // The user has turned away from it, and that holds for as long as the two overlap.
            return turns.interruptions(talker, index, 0) > 0;
        }
        boolean already = roles[index] == Role.RIVAL;
        boolean shrill = isShrillBeside(index, talker, already ? 1 : SHRILL);
        int over = turns.interruptions(index, talker, OVER);
        boolean overlaps = (already || shrill)
                ? over > 0 && interrupts(index, talker, already ? 1 : FEWEST, LONG_RUN)
                : over >= FEWEST - 1 && goesOnRegardless(index, talker, FEWEST);
        if (!overlaps) {
            return false;
        }
        if (chosen[index] != chosen[talker]) {
            return chosen[talker] && (exclusive || places.get(talker).id() == turnedTo || deservesPreference(talker));
        }
        if (isSteadier(talker, index, turns.usualVoicing(talker) < SURE_VOICE ? STEADIER : SOURCE)) {
            // The louder one may be a crowd, or a machine whose swells have the other's vowels in them.
            return false;
        }
        float marginDb =
                already ? STILL_WEAKER_DB : WEAKER_DB + WEAKER_CHANCE_DB / turns.interruptions(index, talker, 0);
        boolean lesser = turns.louderDb(talker, index) > marginDb && isVoiceBeside(talker, index);
        return !keepsAllVoices && (lesser || shrill);
    }

    /** What may be a bark, a clatter or music makes nobody its rival, however loud it is. */
    private boolean isVoiceBeside(int index, int other) {
        return turns.abruptness(index) < ABRUPT
                && turns.usualVoicing(index) >= LIKELY_VOICE
                && turns.depth(index) >= LEAST_DEPTH
                && bonds[index].strength() > Math.min(FIRM_BOND, bonds[other].strength() - LOOSER_BOND);
    }

    /** A high voice has little depth too, but plain vowels. */
    private boolean isShrillBeside(int index, int talker, float share) {
        return turns.voicing(talker) > SURE_VOICE
                && turns.depth(index) < SHALLOW
                && turns.depth(index) * turns.voicing(index) < share * turns.depth(talker) * turns.voicing(talker);
    }

    /** One voice of a crowd does not, or it would silence a real talker whenever the head turned its way. */
    private boolean deservesPreference(int place) {
        return turns.usualSyllable(place) > ABOVE_CROWD * places.steadyLoudness();
    }

    /** Whether two voices go on at once. */
    public boolean hearsOtherVoice() {
        return otherVoice() != Turns.NOWHERE;
    }

    /** Chooses the other voice, if there is one, and removes the one that led. */
    public void turnToOtherVoice() {
        int other = otherVoice();
        if (other != Turns.NOWHERE) {
            roles[leader()] = Role.RIVAL;
            roles[other] = Role.TALKER;
            turnedTo = places.get(other).id();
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
