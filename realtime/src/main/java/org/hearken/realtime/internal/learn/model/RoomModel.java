package org.hearken.realtime.internal.learn.model;

import java.util.Arrays;
import org.hearken.realtime.internal.learn.frames.Bands;
import org.hearken.realtime.internal.learn.frames.FrameWindow;
import org.hearken.realtime.internal.learn.guide.Cues;
import org.hearken.realtime.internal.link.Acoustics;
import org.hearken.realtime.internal.link.Grid;
import org.hearken.realtime.internal.rows.Rows;

/**
 * Fits the {@link Components} to the window. Most fits carry on from the last. Left to itself the likelihood would drift
 * from what the cues call the voice, so now and then a fit starts again from an {@link Anchor}.
 */
public final class RoomModel {
    /** An anchor is followed by two runs of so many rounds. */
    private static final int ROUNDS_PER_PROJECTION = 2;

    /** The frames from one anchor to the next. The freer the noise is to take in a voice, the fewer. */
    private static final int FRAMES_WHEN_DISTURBED = 12;

    private static final int FRAMES_OTHERWISE = 24;

    /** Voices have nearly all their power below this. Above, only an anchor's last run updates the diagonalizer. */
    private static final double VOWELS_HZ = 2600;

    /** With fewer frames, every fit is anchored, as it is for a newcomer. */
    private static final int YOUNG = 40;

    /** A frame with more overall activity than this is worth remembering for its talker. */
    private static final float SPOKEN = 0.2f;

    private final FrameWindow window;
    private final Bands bands;
    private final Components components;
    private final Activity activity;
    private final Anchor anchor;
    private final Iteration iteration;
    private final Posterior posterior;
    private final Wind wind;
    private final Caution caution;
    private final Undertones undertones;
    private final int vowelBins;
    private boolean started;
    private int framesSinceAnchor;

    public RoomModel(FrameWindow window, Grid grid, Bands bands) {
        this.window = window;
        this.bands = bands;
        components = new Components(window.spectra.channels(), grid.bins());
        vowelBins = grid.fineBin(VOWELS_HZ);
        activity = new Activity(window, grid, bands, components);
        anchor = new Anchor(window, grid, bands, components);
        iteration = new Iteration(window, components, new LevelUpdate(components, bands, activity));
        posterior = new Posterior(window, components);
        wind = new Wind(grid, components.count);
        caution = new Caution(grid, components);
        undertones = new Undertones(window.spectra, grid);
    }

    /** Makes the next fit go by the window and the cues alone. */
    public void clear() {
        started = false;
    }

    /** Fits the window, whose newest few frames it has not seen, and writes what a filter is designed from. */
    public void fit(Cues cues, int newFrames, Acoustics out) {
        boolean afresh = !started || cues.changed;
        started = true;
        framesSinceAnchor += newFrames;
        if (afresh) {
            anchor.whiten();
            activity.listen();
            activity.guess(cues);
            anchor.place(activity, cues);
        }
        activity.listen();
        activity.follow(cues);
        for (int slot = 0; slot < window.count(); slot++) {
            window.owners[slot] = activity.overall[slot] > SPOKEN ? cues.talkers[slot] : FrameWindow.NOBODY;
        }
        int interval = cues.disturbed ? FRAMES_WHEN_DISTURBED : FRAMES_OTHERWISE;
        if (afresh || cues.newcomer || window.count() < YOUNG || framesSinceAnchor >= interval) {
            startFromAnchor(cues);
        } else {
            carryOn(cues, Math.min(newFrames, window.count()));
        }
        posterior.collect(cues, out.voice(), out.noise());
        if (cues.windy) {
            wind.reclaim(out);
            wind.scatter(cues.exposures, out.noise());
        }
        caution.apply(cues, window.count(), out);
        undertones.reclaim(cues.lowestPitchHz, activity.voice[Cues.FIRST_SHARP_BAND], out);
    }

    private void startFromAnchor(Cues cues) {
        framesSinceAnchor = 0;
        anchor.place(activity, cues);
        for (int slot = 0; slot < window.count(); slot++) {
            float[] levels = components.voiceLevels[slot];
            bands.spread(activity.voice, slot, levels);
            Rows.scale(levels, 1, 0.01f, levels);
            Arrays.fill(components.noiseLevels[slot], 1);
        }
        components.measure(window.spectra);
        iteration.run(cues, ROUNDS_PER_PROJECTION, 0, vowelBins);
        components.measure(window.spectra);
        iteration.run(cues, ROUNDS_PER_PROJECTION, 0, components.bins);
    }

    private void carryOn(Cues cues, int newFrames) {
        for (int rank = window.count() - newFrames; rank < window.count(); rank++) {
            Arrays.fill(components.voiceLevels[window.slot(rank)], 1);
            Arrays.fill(components.noiseLevels[window.slot(rank)], 1);
        }
        iteration.run(cues, 1, newFrames, vowelBins);
    }
}
