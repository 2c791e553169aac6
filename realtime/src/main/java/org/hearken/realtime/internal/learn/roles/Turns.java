package org.hearken.realtime.internal.learn.roles;

import java.util.Arrays;
import org.hearken.realtime.internal.learn.places.Places;

/** Which place was heard in each hop of the last eight seconds, and how loud each was. Places are given by their index. */
final class Turns {
    static final int NOWHERE = -1;
    static final int HOPS = 128;

    /** A place that is heard again within this many hops has not ended its turn. */
    static final int LONGEST_BREATH = 24;

    /** An onset goes on sounding for this many hops. */
    private static final int SYLLABLE = 2;

    /** An onset with less than this share of a place's usual power may be anything, and is no part of its turn. */
    private static final float FAINT = 0.07f;

    /** A place talks over another if that has at least this share of its power meanwhile. */
    private static final float OVER = 1;

    /** A place sounds in full with this share of its syllables' power. */
    private static final float SOUNDING = 0.3f;

    // The newest hop comes first.
    private final int[] places = new int[HOPS];

    /** [place][hop]. */
    private final float[][] loudness = new float[Places.CAPACITY][HOPS];

    Turns() {
        clear();
    }

    void clear() {
        Arrays.fill(places, NOWHERE);
    }

    void add(int place) {
        System.arraycopy(places, 0, places, 1, HOPS - 1);
        places[0] = place;
    }

    /** Adds how loud a place was in the newest hop. */
    void addLoudness(int place, float value) {
        push(loudness[place], value);
    }

    float loudness(int place, int age) {
        return loudness[place][age];
    }

    /** Makes a value the newest of a history. */
    static void push(float[] history, float value) {
        System.arraycopy(history, 0, history, 1, HOPS - 1);
        history[0] = value;
    }

    void forget(int place) {
        for (int age = 0; age < HOPS; age++) {
            places[age] = places[age] == place ? NOWHERE : places[age];
        }
    }

    int onsets(int place) {
        return onsetsSince(place, place);
    }

    /** Those since another place was first heard. */
    int onsetsSince(int place, int other) {
        int count = 0;
        for (int age = lastIndexOf(other); age >= 0; age--) {
            count += places[age] == place ? 1 : 0;
        }
        return count;
    }

    /** Whether it may still be in a turn. */
    boolean isRecent(int place) {
        return indexOf(place) <= LONGEST_BREATH;
    }

    /** The hops since the place of the newest hop was heard before, or zero unless its turn has gone on since. */
    int breath() {
        for (int age = 1; places[0] != NOWHERE && age <= LONGEST_BREATH; age++) {
            if (places[age] == places[0]) {
                return age;
            }
        }
        return 0;
    }

    /** The place that was heard so many hops ago. */
    int placeAt(int age) {
        return places[age];
    }

    /** Whether no other place was heard within so many hops of that. */
    boolean isAlone(int age, int hops) {
        for (int near = Math.max(0, age - hops); near <= Math.min(HOPS - 1, age + hops); near++) {
            if (places[near] != places[age] && places[near] != NOWHERE) {
                return false;
            }
        }
        return true;
    }

    /** The only place that was heard in the latest hops, if it was in at least so many of them. */
    int heardAlone(int hops, int onsets) {
        int sole = NOWHERE;
        int count = 0;
        for (int age = 0; age < hops; age++) {
            if (places[age] != NOWHERE) {
                if (count++ > 0 && places[age] != sole) {
                    return NOWHERE;
                }
                sole = places[age];
            }
        }
        return count >= onsets ? sole : NOWHERE;
    }

    private int indexOf(int place) {
        int age = 0;
        while (age < HOPS && places[age] != place) {
            age++;
        }
        return age;
    }

    private int lastIndexOf(int place) {
        int age = HOPS - 1;
        while (age >= 0 && places[age] != place) {
            age--;
        }
        return age;
    }

    /**
     * How often a place was heard in the middle of another's turn. A run of its onsets counts once.
     *
     * @param least the other's power during the run, over its own, below which the run was a short turn of its own
     */
    int interruptions(int place, int other, float least) {
        int count = 0;
        int last = -HOPS;
        int newest = NOWHERE;
        int oldest = NOWHERE;
        float faint = FAINT * usualSyllable(other);
        for (int age = 0; age < HOPS; age++) {
            if (places[age] == place) {
                newest = newest == NOWHERE ? age : newest;
                oldest = age;
            } else if (places[age] == other && syllable(other, age) >= faint) {
                if (newest != NOWHERE && age - last <= LONGEST_BREATH) {
                    int from = Math.max(0, newest - SYLLABLE);
                    count += power(other, from, oldest + 1) >= least * power(place, from, oldest + 1) ? 1 : 0;
                }
                newest = NOWHERE;
                last = age;
            }
        }
        return count;
    }

    /** How often a place has talked over another. */
    int timesOver(int place, int other) {
        return interruptions(place, other, OVER);
    }

    /** The mean power that follows one of its onsets. */
    float usualSyllable(int place) {
        float sum = 0;
        for (int age = 0; age < HOPS; age++) {
            sum += places[age] == place ? syllable(place, age) : 0;
        }
        return sum / Math.max(1, onsets(place));
    }

    /** The share of the time since its first onset in which it has sounded. */
    float presence(int place) {
        int hops = lastIndexOf(place) + 1;
        float sounding = SOUNDING * usualSyllable(place) / (SYLLABLE + 1);
        float sum = 0;
        for (int age = 0; age < hops; age++) {
            sum += Math.min(1, loudness[place][age] / sounding);
        }
        return sum / Math.max(1, hops);
    }

    private float syllable(int place, int age) {
        return power(place, Math.max(0, age - SYLLABLE), age);
    }

    /** Its power summed from one age to another. */
    float power(int place, int newest, int oldest) {
        float sum = 1e-20f;
        for (int age = newest; age <= oldest; age++) {
            sum += loudness[place][age];
        }
        return sum;
    }
}
