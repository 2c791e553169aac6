package org.hearken.realtime.internal.learn;

import org.hearken.realtime.internal.learn.frames.Bands;
import org.hearken.realtime.internal.learn.frames.FrameAnalyzer;
import org.hearken.realtime.internal.learn.frames.FrameWindow;
import org.hearken.realtime.internal.learn.frames.Microphones;
import org.hearken.realtime.internal.learn.guide.Guide;
import org.hearken.realtime.internal.learn.model.RoomModel;
import org.hearken.realtime.internal.learn.places.Place;
import org.hearken.realtime.internal.learn.places.Places;
import org.hearken.realtime.internal.learn.roles.Roles;
import org.hearken.realtime.internal.link.Acoustics;
import org.hearken.realtime.internal.link.Aim;
import org.hearken.realtime.internal.link.Grid;
import org.hearken.realtime.internal.link.Layout;
import org.jspecify.annotations.Nullable;

/** Passes each frame through the learner's stages, in their order. */
final class Stages {
    /** Roles are judged once in this many hops. */
    private static final int JUDGING_HOPS = 3;

    final Places places;
    final Roles roles;
    final Guide guide;
    final Schedule schedule = new Schedule();

    private final Microphones microphones;
    private final FrameWindow window;
    private final RoomModel model;
    private @Nullable StoredRoom stored;

    Stages(Layout layout, Grid grid, Microphones microphones, boolean keepsAllVoices) {
        this.microphones = microphones;
        Bands bands = new Bands(grid);
        window = new FrameWindow(layout.microphones(), grid.bins());
        places = new Places(layout);
        roles = new Roles(places, window, grid, microphones, keepsAllVoices);
        guide = new Guide(window, grid, bands, places, roles);
        model = new RoomModel(window, grid, bands);
    }

    /** Takes the analyzer's frame. What is left of a loudspeaker's echo has no place, and so counts as noise. */
    void hear(FrameAnalyzer analyzer, long time, @Nullable Aim aim, boolean onlyEcho) {
        int slot = window.admit(time);
        analyzer.store(window.spectra, slot, microphones.usable);
        Place place = null;
        if (onlyEcho) {
            places.measure(analyzer, microphones);
        } else {
            place = places.hear(analyzer, microphones, time);
        }
        roles.hear(place);
        if (time % JUDGING_HOPS == 0 && roles.judge(aim)) {
            schedule.hurry();
        }
        guide.note(slot, place, onlyEcho);
        int talker = place != null && roles.of(place).isKept() ? place.id() : 0;
        schedule.add(talker);
        if (stored != null) {
            stored.add(talker != 0);
        }
    }

    /** Fits the model to the window. */
    void fit(Acoustics out) {
        guide.update(microphones.usableCount());
        model.fit(guide.cues, schedule.newFrames(), out);
        if (stored != null) {
            stored.blendInto(out);
            stored = stored.hasFaded() ? null : stored;
        }
        schedule.fitted();
        if (guide.cues.windy) {
            // Wind moves from one microphone to another within a second or two.
            schedule.unsettle();
        }
        if (guide.cues.changed) {
            // A fit that starts afresh is a rough one.
            schedule.hurry();
        }
    }

    /** Goes on without the microphones that are no longer usable. */
    void dropMicrophones() {
        for (int microphone = 0; microphone < microphones.usable.length; microphone++) {
            if (!microphones.usable[microphone]) {
                window.silence(microphone);
            }
        }
        startOver();
    }

    /** Forgets all sound. */
    void clear() {
        window.clear();
        startOver();
    }

    /** Forgets all sound, and goes on from a stored room. */
    void recall(Acoustics room) {
        clear();
        stored = new StoredRoom(room);
        // It outweighs the first fits, and noise that those left in the voice would only blur it.
        places.floor().believe();
    }

    private void startOver() {
        stored = null;
        places.clear();
        roles.clear();
        guide.clear();
        model.clear();
        schedule.restart(window.count());
    }
}
