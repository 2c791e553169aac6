package org.hearken.realtime.internal.learn;

import java.util.List;
import java.util.Optional;
import org.hearken.realtime.internal.design.FilterDesigner;
import org.hearken.realtime.internal.learn.frames.FrameAnalyzer;
import org.hearken.realtime.internal.learn.frames.Microphones;
import org.hearken.realtime.internal.link.Acoustics;
import org.hearken.realtime.internal.link.Controls;
import org.hearken.realtime.internal.link.Filter;
import org.hearken.realtime.internal.link.FilterExchange;
import org.hearken.realtime.internal.link.Grid;
import org.hearken.realtime.internal.link.HeardPlace;
import org.hearken.realtime.internal.link.Layout;
import org.hearken.realtime.internal.link.SoundRing;

/**
 * Drains the ring into the {@link Stages}, obeys the controls, and publishes filters. If it is late, it takes in all
 * that has arrived and learns once. Its methods take its monitor, except those that say that any thread may call them;
 * in steady state they allocate nothing.
 */
public final class Learner {
    private final Layout layout;
    private final Controls controls;
    private final SoundRing ring;
    private final FilterExchange exchange;
    private final SoundRing.Reader reader = this::accept;
    private final Microphones microphones;
    private final FrameAnalyzer analyzer;
    private final Stages stages;
    private final FilterDesigner designer;
    private final Acoustics acoustics;
    private final LearnerStatus status;
    private long position;
    private long busyUntil;
    private int farEndFrames;
    private int farEndFramesBefore;

    public Learner(
            Layout layout,
            List<Integer> references,
            boolean keepsAllVoices,
            Controls controls,
            SoundRing ring,
            FilterExchange exchange) {
        this.layout = layout;
        this.controls = controls;
        this.ring = ring;
        this.exchange = exchange;
        Grid grid = Grid.of(layout);
        microphones = new Microphones(layout, references);
        analyzer = new FrameAnalyzer(layout, grid);
        stages = new Stages(layout, grid, microphones, keepsAllVoices);
        designer = new FilterDesigner(layout, grid);
        acoustics = Acoustics.of(layout.microphones(), grid);
        status = new LearnerStatus(grid, layout.microphones());
    }

    /** Does all the work that is waiting. A fault is shown in the status, and learning begins again. */
    public synchronized void catchUp() {
        try {
            ring.drain(reader);
            if (controls.relearn.getAndSet(false)) {
                forget();
            }
            if (controls.turnToOtherVoice.getAndSet(false) && !controls.frozen) {
                stages.roles.turnToOtherVoice();
                stages.schedule.hurry();
            }
            if (stages.schedule.isDue() && position > busyUntil && !controls.frozen) {
                learn();
            }
        } catch (RuntimeException fault) {
            fail();
        }
    }

    private void accept(float[][] samples, long start, boolean farEnd) {
        boolean useful = microphones.observe(samples);
        boolean follows = start == position && useful;
        if (!follows) {
            analyzer.interrupt();
        }
        designer.hear(samples, follows);
        position = start + layout.quantum();
        boolean whole = analyzer.add(samples);
        farEndFrames += farEnd ? layout.quantum() : 0;
        if (position % layout.hop() != 0) {
            return;
        }
        // Onsets are measured in the middle of the frame, which is the hop before this one.
        boolean onlyEcho = 2 * farEndFramesBefore > layout.hop();
        farEndFramesBefore = farEndFrames;
        farEndFrames = 0;
        status.now = position / layout.hop();
        if (controls.frozen) {
            microphones.skipReview();
            return;
        }
        adjustTo(microphones.review());
        if (whole) {
            stages.hear(analyzer, position / layout.hop(), controls.aim, onlyEcho);
            status.setPlaces(stages.places, stages.roles, microphones.usable);
        }
    }

    private void adjustTo(int microphonesGained) {
        if (microphonesGained == 0) {
            return;
        }
        designer.forgetTalker();
        if (microphonesGained < 0) {
            stages.dropMicrophones();
        } else {
            // The window knows nothing of a microphone that returns. The filter without it serves meanwhile.
            stages.clear();
        }
        if (microphonesGained < 0 || !status.adapted || microphones.usableCount() == 1) {
            passThrough();
        }
    }

    private void learn() {
        boolean spoken = stages.schedule.spoken();
        stages.fit(acoustics);
        busyUntil = position + layout.learningDelay();
        if (publish(spoken, busyUntil)) {
            status.hearsOtherVoice = stages.roles.hearsOtherVoice();
            status.adapted = status.adapted || stages.roles.knowsTalker();
        }
    }

    private boolean publish(boolean spoken, long effectiveFrom) {
        Filter filter = claim(true, effectiveFrom);
        filter.post.overlapping = stages.guide.cues.overlapping;
        boolean sound = false;
        try {
            sound = designer.design(acoustics, microphones.usable, spoken, filter);
        } finally {
            if (!sound) {
                exchange.release(filter);
            }
        }
        if (sound) {
            exchange.publish(filter);
            status.setPowers(acoustics, microphones.reference());
        } else {
            fail();
        }
        return sound;
    }

    private void fail() {
        status.failed = true;
        forget();
    }

    private void forget() {
        stages.clear();
        designer.forgetTalker();
        status.setPlaces(stages.places, stages.roles, microphones.usable);
        passThrough();
    }

    private void passThrough() {
        exchange.publish(claim(false, position));
        status.adapted = false;
    }

    private Filter claim(boolean learned, long effectiveFrom) {
        Filter filter = exchange.claim();
        System.arraycopy(microphones.references, 0, filter.references, 0, filter.references.length);
        filter.learned = learned;
        filter.effectiveFrom = effectiveFrom;
        return filter;
    }

    /** A copy of what has been learned, if a voice has been. */
    public synchronized Optional<Acoustics> room() {
        if (!status.adapted) {
            return Optional.empty();
        }
        Acoustics copy = Acoustics.of(layout.microphones(), Grid.of(layout));
        copy.set(acoustics);
        return Optional.of(copy);
    }

    /** Replaces what has been learned, and publishes that room's filter at once. */
    public synchronized void recall(Acoustics room) {
        // A request to forget that came earlier means what was there before.
        controls.relearn.set(false);
        stages.recall(room);
        designer.forgetTalker();
        acoustics.set(room);
        status.setPlaces(stages.places, stages.roles, microphones.usable);
        status.hearsOtherVoice = false;
        status.adapted = publish(false, position);
    }

    /** Any thread. */
    public LearnerStatus status() {
        return status;
    }

    /** Any thread: the places that are known. */
    public List<HeardPlace> places() {
        return status.places();
    }

    /** Any thread: what the user should know about the microphones. */
    public List<String> notices() {
        return microphones.notices();
    }
}
