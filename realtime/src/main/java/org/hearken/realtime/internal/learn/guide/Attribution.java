package org.hearken.realtime.internal.learn.guide;

import java.util.Arrays;
import org.hearken.realtime.internal.learn.frames.FrameWindow;
import org.hearken.realtime.internal.learn.frames.Series;
import org.hearken.realtime.internal.learn.places.Onset;
import org.hearken.realtime.internal.learn.places.Place;
import org.hearken.realtime.internal.learn.places.Places;
import org.hearken.realtime.internal.learn.roles.Role;
import org.hearken.realtime.internal.learn.roles.Roles;
import org.jspecify.annotations.Nullable;

/** Remembers the onset in each slot of the window, and gives every slot to the nearest strong onset that is kept. */
final class Attribution {
    static final int NONE = -1;

    /** A place's delays are best known a little later, so onsets up to this many hops old get its present ones. */
    private static final int HINDSIGHT = 24;

    /** An onset that is this many hops away counts half. */
    private static final float NEAR = 2;

    /** Fewer onsets do not tell how loud a talker is. */
    static final int TURN = 4;

    /** An onset with less {@link Onset#depth} is thin. */
    private static final float THIN = 0.25f;

    /** The kept onsets of each place in the window, by its index. */
    final int[] keptOnsets = new int[Places.CAPACITY];

    /** The others. */
    final int[] removedOnsets = new int[Places.CAPACITY];

    int kept;

    /** Those of them whose place has been given up, as it is when it proves to be the same as another. */
    int orphans;

    /** The removed onsets that are no voice's and have little as low as a pitch. */
    int thinOnsets;

    private final FrameWindow window;
    private final Places places;
    private final Roles roles;
    private final int[] indices = new int[FrameWindow.CAPACITY];
    private final int[] ids = new int[FrameWindow.CAPACITY];
    private final float[] sizes = new float[FrameWindow.CAPACITY];
    private final float[] lowRises = new float[FrameWindow.CAPACITY];
    private final float[] depths = new float[FrameWindow.CAPACITY];
    private final float[] loudness = new float[FrameWindow.CAPACITY];
    private final double[][] delays;
    private final float[] values = new float[FrameWindow.CAPACITY];
    private final Series series = new Series();

    /** The mean loudness of each place's kept onsets, and the greatest of those. */
    private final float[] usual = new float[Places.CAPACITY];

    float loudest;

    /** For each slot, the slot of the onset that it is given to. */
    private final int[] sources = new int[FrameWindow.CAPACITY];

    Attribution(FrameWindow window, Places places, Roles roles) {
        this.window = window;
        this.places = places;
        this.roles = roles;
        delays = new double[FrameWindow.CAPACITY][window.spectra.channels()];
        clear();
    }

    void clear() {
        Arrays.fill(indices, NONE);
    }

    void note(int slot, @Nullable Place place, Onset onset) {
        indices[slot] = place == null ? NONE : place.index;
        if (place == null) {
            return;
        }
        ids[slot] = place.id();
        sizes[slot] = onset.size;
        lowRises[slot] = onset.lowRise;
        depths[slot] = onset.depth;
        loudness[slot] = place.loudness();
        for (int other = 0; other < window.count(); other++) {
            if (indices[other] == place.index && ids[other] == place.id() && window.age(other) < HINDSIGHT) {
                for (int microphone = 0; microphone < delays[other].length; microphone++) {
                    delays[other][microphone] = place.delaySeconds(microphone);
                }
            }
        }
    }

    /** A place that has been forgotten is given the benefit of the doubt. */
    private Role role(int slot) {
        Place place = places.get(indices[slot]);
        return place.id() == ids[slot] ? roles.of(place) : Role.NEW;
    }

    boolean hasKeptOnset(int slot) {
        return indices[slot] != NONE && role(slot).isKept();
    }

    /** Follows the present roles. */
    void update() {
        Arrays.fill(keptOnsets, 0);
        Arrays.fill(removedOnsets, 0);
        Arrays.fill(usual, 0);
        kept = 0;
        orphans = 0;
        thinOnsets = 0;
        for (int slot = 0; slot < window.count(); slot++) {
            if (hasKeptOnset(slot)) {
                kept++;
                orphans += places.get(indices[slot]).id() == ids[slot] ? 0 : 1;
                keptOnsets[indices[slot]]++;
                usual[indices[slot]] += loudness[slot];
            } else if (indices[slot] != NONE) {
                thinOnsets += depths[slot] < THIN && !role(slot).isVoice() ? 1 : 0;
                removedOnsets[indices[slot]]++;
            }
            sources[slot] = nearestKept(slot);
        }
        loudest = 0;
        for (int place = 0; place < usual.length; place++) {
            usual[place] = keptOnsets[place] < TURN ? 0 : usual[place] / keptOnsets[place];
            loudest = Math.max(loudest, usual[place]);
        }
    }

    /** The onsets of all places that are removed. */
    int removed() {
        int sum = 0;
        for (int count : removedOnsets) {
            sum += count;
        }
        return sum;
    }

    private int nearestKept(int slot) {
        int nearest = NONE;
        float best = 0;
        for (int other = 0; other < window.count(); other++) {
            float distance = window.time(other) - window.time(slot);
            float pull = sizes[other] / (NEAR * NEAR + distance * distance);
            if (pull > best && hasKeptOnset(other)) {
                best = pull;
                nearest = other;
            }
        }
        return nearest;
    }

    /** The power that removed onsets bring to the pitch's range, over what kept ones do. A few hold a vowel too. */
    float lowShareOfRemoved() {
        float keptRise = 1e-20f;
        int count = 0;
        for (int slot = 0; slot < window.count(); slot++) {
            if (hasKeptOnset(slot)) {
                keptRise += lowRises[slot];
            } else if (indices[slot] != NONE) {
                values[count++] = lowRises[slot];
            }
        }
        return count == 0 ? 0 : count * series.quantile(values, count, 0.5) / keptRise;
    }

    /** The index of the place that a slot is given to. */
    int place(int slot) {
        return sources[slot] == NONE ? NONE : indices[sources[slot]];
    }

    /** How many times louder than a slot's talker the loudest one is. */
    float faintness(int slot) {
        return sources[slot] == NONE || usual[place(slot)] == 0 ? 1 : loudest / usual[place(slot)];
    }

    int talker(int slot) {
        return sources[slot] == NONE ? FrameWindow.NOBODY : ids[sources[slot]];
    }

    /** That place's delays at the time; only while some onset is kept. */
    double[] delaysSeconds(int slot) {
        return delays[sources[slot]];
    }
}
