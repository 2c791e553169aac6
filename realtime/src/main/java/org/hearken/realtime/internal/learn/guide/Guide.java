package org.hearken.realtime.internal.learn.guide;

import static org.hearken.realtime.internal.learn.guide.Cues.FIRST_SHARP_BAND;

import java.util.Arrays;
import org.hearken.realtime.internal.learn.frames.Bands;
import org.hearken.realtime.internal.learn.frames.FrameWindow;
import org.hearken.realtime.internal.learn.frames.Series;
import org.hearken.realtime.internal.learn.places.Place;
import org.hearken.realtime.internal.learn.places.Places;
import org.hearken.realtime.internal.learn.roles.Roles;
import org.hearken.realtime.internal.link.Grid;
import org.jspecify.annotations.Nullable;

/** Turns places and roles into {@link Cues} for the model. */
public final class Guide {
    /** A place with this share of the kept onsets is the only talker. */
    private static final float SOLE = 0.93f;

    /** Where a talker's onsets have this many times the steady noise's power, relying on them can only do harm. */
    private static final float CALM = 80;

    /** Removed places disturb if they have this share of the onsets. */
    private static final float DISTURBING = 0.08f;

    /** They are thin if this share of their onsets are. The others have borrowed a vowel. */
    private static final float THIN_SHARE = 0.4f;

    /** Sound from the room is at least this coherent in the lowest band, and wind is less so by the second figure. */
    private static final float COHERENT = 0.55f;

    private static final float WIND_MARGIN = 0.2f;

    /** The share of the frames that are taken to have no talker in a band. */
    private static final double SILENT_SHARE = 0.3;

    /** A faint talker's frames count as if they were as loud as the loudest, up to this factor. */
    private static final float MOST_EMPHASIS = 16;

    /** A talker is new until they have had so many onsets. */
    private static final int FIRST_ONSETS = 12;

    /** A direct path is trusted in full if its gain varies by this share of what it could. Loud noise may hide it. */
    private static final float TELLING = 0.35f;

    /** Steady noise with more focus has a place. A talker whose delays fit it by this share of that is in line with it. */
    private static final float FOCUSED = 0.2f;

    private static final float IN_LINE = 0.7f;

    public final Cues cues;

    private final FrameWindow window;
    private final Grid grid;
    private final Bands bands;
    private final Places places;
    private final Roles roles;
    private final Attribution attribution;
    private final DirectPath direct;
    private final Rumble rumble;
    private final Vowels vowels;
    private final double[] delays;
    private final Series series = new Series();
    private final float[] values = new float[FrameWindow.CAPACITY];
    private final float[] chance = new float[Places.CAPACITY];

    /** One bit for each place that was removed at the last update, or -1 if there was no talker yet. */
    private int removedBefore;

    private long frames;
    private long levelledAt;
    private long echoUntil;

    public Guide(FrameWindow window, Grid grid, Bands bands, Places places, Roles roles) {
        this.window = window;
        this.grid = grid;
        this.bands = bands;
        this.places = places;
        this.roles = roles;
        cues = new Cues(window, grid, bands);
        delays = new double[window.spectra.channels()];
        attribution = new Attribution(window, places, roles);
        direct = new DirectPath(window, grid, bands);
        rumble = new Rumble(window, grid);
        vowels = new Vowels(window);
        clear();
    }

    /** Forgets all onsets. */
    public void clear() {
        attribution.clear();
        removedBefore = -1;
        frames = 0;
        levelledAt = 0;
        echoUntil = 0;
    }

    /** Takes a new frame's slot, the place that was heard in it, and whether it holds only what is left of an echo. */
    public void note(int slot, @Nullable Place place, boolean onlyEcho) {
        attribution.note(slot, place, places.onset());
        direct.forget(slot);
        rumble.measure(slot);
        vowels.note(slot, places.pitchHz(), onlyEcho ? 0 : places.onset().voicing);
        if (onlyEcho) {
            // It differs between the microphones, and yet is no wind.
            echoUntil = frames + FrameWindow.CAPACITY;
        }
        frames++;
    }

    /** Brings the cues up to date with the window and the roles. */
    public void update(int usableMicrophones) {
        attribution.update();
        for (int slot = 0; slot < window.count(); slot++) {
            cues.talkers[slot] = attribution.talker(slot);
            cues.emphasis[slot] = Math.min(MOST_EMPHASIS, attribution.faintness(slot));
            cues.onsets[slot] = attribution.hasKeptOnset(slot);
        }
        cues.anyone = attribution.kept > 0;
        cues.located = cues.anyone && usableMicrophones > 1;
        int removed = attribution.removed();
        cues.disturbed = removed > DISTURBING * (attribution.kept + removed);
        cues.thinDisturbance = cues.disturbed && attribution.thinOnsets > THIN_SHARE * removed;
        int latest = cues.anyone ? attribution.keptOnsets[attribution.place(window.newestSlot())] : 0;
        cues.oneTalker = cues.anyone
                && (cues.disturbed || attribution.loudest < CALM * places.steadyLoudness())
                && latest >= SOLE * (attribution.kept - attribution.orphans);
        cues.newcomer = cues.anyone && latest < FIRST_ONSETS;
        cues.overlapping = roles.hearsOtherVoice() && !cues.disturbed;
        cues.lowDisturbance = attribution.lowShareOfRemoved();
        cues.steadyFocus = places.steadyFocus();
        vowels.update(cues, attribution.kept);
        cues.windy = false;
        noteChange();
        if (cues.disturbed) {
            // A noise that has been told by its place leaves no lull to wait for.
            places.floor().believe();
        }
        places.floor().copyTo(grid, cues.floor);
        cues.heldNote = places.floor().heardHeldNote();
        Arrays.fill(cues.trust, 0);
        Arrays.fill(cues.direct, false);
        cues.contest.clear();
        cues.opposed = false;
        if (cues.located) {
            followDirectPaths(usableMicrophones);
            contestRemovedPlaces();
            contestSteadyNoise();
        }
    }

    /** A few onsets with no voice may be a reflection of the talker, who would lose bins to it. */
    private void contestRemovedPlaces() {
        for (int index = 0; index < Places.CAPACITY; index++) {
            Place place = places.get(index);
            if (attribution.removedOnsets[index] >= (roles.of(place).isVoice() ? 1 : Attribution.TURN)) {
                for (int microphone = 0; microphone < delays.length; microphone++) {
                    delays[microphone] = place.delaySeconds(microphone);
                }
                cues.contest.addRival(delays);
                cues.opposed = true;
            }
        }
    }

    /** A machine has a place but no onsets. What is steady may also be the talker's own sound, or lie behind them. */
    private void contestSteadyNoise() {
        boolean apart = cues.steadyFocus > FOCUSED;
        for (int index = 0; index < Places.CAPACITY; index++) {
            apart &= attribution.keptOnsets[index] < Attribution.TURN
                    || places.steadiness(places.get(index)) < IN_LINE * cues.steadyFocus;
        }
        if (apart) {
            places.copySteadyDelays(delays);
            cues.contest.addRival(delays);
        }
    }

    private void noteChange() {
        int removed = 0;
        for (int index = 0; index < Places.CAPACITY; index++) {
            Place place = places.get(index);
            removed |= place.exists() && !roles.of(place).isKept() ? 1 << index : 0;
        }
        boolean talks = attribution.kept > 1;
        // A fresh start goes by the kept onsets alone, and those of several places are too few for each.
        cues.changed = removedBefore < 0 ? talks : cues.oneTalker && (removed & ~removedBefore) != 0;
        removedBefore = talks ? removed : -1;
    }

    private void followDirectPaths(int microphones) {
        int count = window.count();
        if (frames > levelledAt + Math.min(levelledAt / 2, FrameWindow.CAPACITY)) {
            direct.level();
            levelledAt = frames;
        }
        for (int slot = 0; slot < count; slot++) {
            direct.measure(slot, attribution.delaysSeconds(slot));
            cues.contest.setTalker(slot, attribution.delaysSeconds(slot));
        }
        for (int band = 0; band < bands.count(); band++) {
            findActivity(band, cues.voice[band]);
        }
        judgeLowBands(microphones);
        for (int band = FIRST_SHARP_BAND; band < bands.count(); band++) {
            judgeSharpBand(band, microphones);
        }
    }

    private void judgeSharpBand(int band, int microphones) {
        int count = window.count();
        float usual = series.quantile(direct.powers[band], count, 0.75) + 1e-20f;
        for (int slot = 0; slot < count; slot++) {
            cues.excess[band][slot] = direct.powers[band][slot] / usual - 1;
        }
        float[] gains = direct.gains[band];
        float contrast = series.quantile(gains, count, 0.97) - series.quantile(gains, count, SILENT_SHARE);
        cues.trust[band] = Math.min(1, contrast / (TELLING * (microphones - 1)));
        cues.direct[band] = true;
    }

    /** The low bands' direct paths help only against wind, which is plainest in the lowest. */
    private void judgeLowBands(int microphones) {
        float coherence = (series.quantile(direct.gains[0], window.count(), SILENT_SHARE) - 1) / (microphones - 1);
        boolean possible = frames >= echoUntil && rumble.isWind(microphones);
        float trust = !possible ? 0 : Math.max(0, Math.min(1, (COHERENT - coherence) / WIND_MARGIN));
        Arrays.fill(cues.trust, 0, FIRST_SHARP_BAND, trust);
        Arrays.fill(cues.direct, 0, FIRST_SHARP_BAND, trust == 1);
        cues.windy = trust > 0.5;
        if (cues.windy) {
            rumble.copyExposures(cues.exposures);
        }
    }

    /** The power that the direct path has beyond chance. A crash may lie on it too, so no frame outweighs speech. */
    private void findActivity(int band, float[] out) {
        int count = window.count();
        float[] powers = direct.powers[band];
        findChance(direct.gains[band]);
        double logs = 0;
        double weights = 1e-30;
        for (int slot = 0; slot < count; slot++) {
            float beyond = Math.max(0, direct.gains[band][slot] - chance[attribution.place(slot)]);
            out[slot] = beyond * beyond;
            double weight = (double) out[slot] * out[slot];
            logs += weight * Math.log(powers[slot] + 1e-20);
            weights += weight;
        }
        float loudest = Math.min(series.quantile(powers, count, 0.9), (float) Math.exp(logs / weights));
        for (int slot = 0; slot < count; slot++) {
            out[slot] *= Math.min(powers[slot], loudest);
        }
        Series.scaleToSum(out, count, count);
    }

    /** The gain that steering to each place has while nobody speaks there. */
    private void findChance(float[] gains) {
        Arrays.fill(chance, series.quantile(gains, window.count(), SILENT_SHARE));
        for (int place = 0; !cues.oneTalker && place < chance.length; place++) {
            int count = 0;
            for (int slot = 0; slot < window.count(); slot++) {
                if (attribution.place(slot) == place) {
                    values[count++] = gains[slot];
                }
            }
            chance[place] = Math.min(chance[place], series.quantile(values, count, SILENT_SHARE));
        }
    }
}
