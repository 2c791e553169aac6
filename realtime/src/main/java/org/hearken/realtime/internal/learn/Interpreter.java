package org.hearken.realtime.internal.learn;

import java.util.Arrays;
import org.hearken.realtime.internal.learn.TalkerChooser.Verdict;
import org.hearken.realtime.internal.link.Acoustics;
import org.hearken.realtime.internal.link.Grid;

/** One block of learning: from the window to the covariances of what is to be kept and what is to be removed. */
final class Interpreter {
    /** How much work a block took. */
    enum Outcome {
        NOTHING_NEW,
        CARRIED,
        ANCHORED
    }

    /** A first talker is followed once so many frames in their direction are beyond doubt a voice. */
    private static final int FRAMES_OF_PROOF = 5;

    /** With every voice kept, the frames on either side of a voiced one that belong to the same phrase. */
    private static final int WORD_FRAMES = 14;

    /** Once the talker is well known, every block is listened to, but a filter is made only for so many frames. */
    private static final int SETTLED_FRAMES = 6;

    private static final int SPOKEN_TO_SETTLE = 30;

    final Memory memory;

    private final FrameWindow window;
    private final Microphones microphones;
    private final boolean keepsAllVoices;
    private final Harmonics harmonics;
    private final TalkerTracker tracker;
    private final Posterior posterior;
    private final VoiceEvidence evidence;
    private final TalkerChooser chooser;
    private final FrameWeights weights;
    private final boolean[] newcomer = new boolean[FrameWindow.CAPACITY];
    private int beginnings;
    private int unusedFrames;
    private boolean following;
    private boolean welcoming;

    Interpreter(FrameWindow window, Grid grid, Microphones microphones, boolean keepsAllVoices) {
        this.window = window;
        this.microphones = microphones;
        this.keepsAllVoices = keepsAllVoices;
        harmonics = new Harmonics(grid);
        tracker = new TalkerTracker(window, grid, harmonics);
        posterior = new Posterior(tracker.model(), window.spectra, harmonics, grid.fineBin(VoiceMeter.HIGHEST_HZ));
        evidence = new VoiceEvidence(window, grid);
        chooser = new TalkerChooser(window, evidence);
        weights = new FrameWeights(window, evidence);
        memory = new Memory(window.spectra.channels(), grid);
    }

    /** Forgets the sound and the talker. */
    void clear() {
        window.clear();
        harmonics.clear();
        memory.clear();
        following = false;
        welcoming = false;
    }

    /** Takes note that the window's past was rewritten. */
    void distrust() {
        beginnings++;
        tracker.distrust();
        memory.clear();
    }

    /** Starts from a stored room, at a time in hops. */
    void recall(Acoustics room, long now) {
        clear();
        beginnings++;
        Recollection.fill(room, window, now, chooser.pilot);
        window.markSeen();
        tracker.adopt(chooser.pilot, microphones);
        hearTalker();
        memory.mean.set(room);
        following = true;
    }

    /**
     * Learns from the window, and writes the covariances unless there is nothing new.
     *
     * @param turnToStrayVoice whether the user asks for the other voice
     */
    Outcome learn(boolean turnToStrayVoice, Acoustics out) {
        unusedFrames = Math.min(unusedFrames + window.fresh(), FrameWindow.CAPACITY);
        Outcome outcome = following ? follow(turnToStrayVoice) : search();
        window.markSeen();
        if (outcome != Outcome.NOTHING_NEW) {
            hearTalker();
            weighFrames();
            posterior.collect(out);
            memory.blend(out, unusedFrames, window.spokenFrames(), window.count());
            unusedFrames = 0;
        }
        return outcome;
    }

    /** Counts the times that the talker or the microphones have changed. */
    int beginnings() {
        return beginnings;
    }

    boolean talkerJustSpoke() {
        return !welcoming && evidence.near(window.spoken, window.count() - 1, SETTLED_FRAMES);
    }

    boolean hearsOtherVoice() {
        return chooser.hearsStrayVoice();
    }

    private Outcome search() {
        tracker.listen();
        posterior.measure(microphones.reference(), false);
        evidence.gather(posterior);
        if (microphones.usableCount() == 1) {
            // With no direction to get wrong, there is no need to wait for a voice.
            System.arraycopy(evidence.strayEnergy, 0, chooser.pilot, 0, window.count());
            following = true;
            return turnToPilot();
        }
        if (!chooser.suspectsVoice(window.fresh())) {
            return Outcome.NOTHING_NEW;
        }
        // A voice that hardly shows in the mixture is plain once the microphones are turned to it.
        harmonics.set(evidence.stray, evidence.restMeter.pitch);
        anchorOnPilot();
        hearTalker();
        evidence.gather(posterior);
        following = evidence.intonedOwnFrames() >= FRAMES_OF_PROOF;
        if (!following) {
            Arrays.fill(window.spoken, false);
        }
        return following ? Outcome.ANCHORED : Outcome.NOTHING_NEW;
    }

    private Outcome follow(boolean turnToStrayVoice) {
        tracker.admit();
        hearTalker();
        if (microphones.usableCount() > 1) {
            evidence.gather(posterior);
            harmonics.set(evidence.own, evidence.talkerMeter.pitch);
        } else {
            // One microphone cannot tell voices apart, so every voice is the talker.
            Arrays.fill(evidence.stray, false);
        }
        if (turnToStrayVoice && chooser.chooseStrayVoice()) {
            return turnToPilot();
        }
        Verdict verdict = chooser.judge(window.fresh(), microphones.reference());
        if (welcoming != (verdict == Verdict.WELCOME)) {
            memory.unsteady();
            unusedFrames = SETTLED_FRAMES;
        }
        welcoming = verdict == Verdict.WELCOME;
        boolean competing = !keepsAllVoices && chooser.voicesOverlap();
        if (competing) {
            memory.forgetFormerTalkers();
        }
        if (verdict == Verdict.FOLLOW_NEWCOMER || (verdict == Verdict.FOLLOW_RIVAL && !competing)) {
            memory.retireTalker(evidence.intonedOwnFrames(), keepsAllVoices || evidence.pitchesDiffer());
            window.dropSpoken(chooser.runStart(), chooser.pilot);
            return turnToPilot();
        }
        if (verdict == Verdict.FOLLOW_RIVAL) {
            return turnToPilot();
        }
        if (!welcoming && unusedFrames < SETTLED_FRAMES && window.spokenFrames() >= SPOKEN_TO_SETTLE) {
            return Outcome.NOTHING_NEW;
        }
        return tracker.adapt(evidence.own, chooser.isContested(), microphones) ? Outcome.ANCHORED : Outcome.CARRIED;
    }

    private Outcome turnToPilot() {
        // The pitches were the last talker's, and their frames may have changed slots.
        harmonics.clear();
        return anchorOnPilot();
    }

    private Outcome anchorOnPilot() {
        beginnings++;
        tracker.adopt(chooser.pilot, microphones);
        memory.unsteady();
        welcoming = false;
        Arrays.fill(evidence.stray, false);
        return Outcome.ANCHORED;
    }

    private void hearTalker() {
        posterior.measure(microphones.reference(), true);
        tracker.hear(posterior.talkerPower);
    }

    /** Decides how much each frame counts, and where the passing sources are a voice that is to be kept. */
    private void weighFrames() {
        boolean alone = microphones.usableCount() == 1;
        for (int rank = 0; rank < window.count(); rank++) {
            int slot = window.slot(rank);
            newcomer[slot] = welcoming && chooser.pilot[slot] > 0;
            posterior.passingIsVoice[slot] =
                    alone || newcomer[slot] || (keepsAllVoices && evidence.near(evidence.stray, rank, WORD_FRAMES));
        }
        weights.forVoice(newcomer, posterior.voiceWeights);
        weights.forNoise(
                tracker.activity, keepsAllVoices ? posterior.passingIsVoice : newcomer, posterior.noiseWeights);
    }
}
