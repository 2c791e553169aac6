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

    /** The time constants of forgetting within the window: in frames for noise, in spoken frames for the voice. */
    private static final double NOISE_FRAMES = 300;

    private static final double VOICE_FRAMES = 200;

    /** A newcomer's few frames count as if they were this share of all that was spoken. */
    private static final float WELCOME_WEIGHT = 1;

    /** With every voice kept, the frames on either side of a voiced one that belong to the same phrase. */
    private static final int WORD_FRAMES = 14;

    /** Once the talker is well known, every block is listened to, but a filter is made only for so many frames. */
    private static final int SETTLED_FRAMES = 6;

    private static final int SPOKEN_TO_SETTLE = 30;

    /** The ratio of voice to noise from which a room counts as quiet. */
    private static final double QUIET_ROOM = 12;

    /** The share of the talker's activity that may still ring in the next frame. */
    private static final float RINGING = 0.3f;

    final Memory memory;

    private final FrameWindow window;
    private final Microphones microphones;
    private final boolean keepsAllVoices;
    private final TalkerTracker tracker;
    private final Posterior posterior;
    private final VoiceEvidence evidence;
    private final TalkerChooser chooser;
    private final Series series = new Series();
    private final float[] echo = new float[FrameWindow.CAPACITY];
    private int beginnings;
    private int unusedFrames;
    private boolean following;
    private boolean welcoming;

    Interpreter(FrameWindow window, Grid grid, Microphones microphones, boolean keepsAllVoices) {
        this.window = window;
        this.microphones = microphones;
        this.keepsAllVoices = keepsAllVoices;
        tracker = new TalkerTracker(window, grid);
        posterior = new Posterior(tracker.model(), window.spectra, grid.fineBin(VoiceMeter.HIGHEST_HZ));
        evidence = new VoiceEvidence(window, grid);
        chooser = new TalkerChooser(window, evidence);
        memory = new Memory(window.spectra.channels(), grid);
    }

    /** Forgets the sound and the talker. */
    void clear() {
        window.clear();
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
            memory.blend(out, unusedFrames, window.spokenFrames());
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
        } else if (!chooser.hearsFirstVoice()) {
            return Outcome.NOTHING_NEW;
        }
        following = true;
        return turnToPilot();
    }

    private Outcome follow(boolean turnToStrayVoice) {
        tracker.admit();
        hearTalker();
        if (microphones.usableCount() > 1) {
            evidence.gather(posterior);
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
        if (verdict == Verdict.FOLLOW_NEWCOMER || (verdict == Verdict.FOLLOW_RIVAL && keepsAllVoices)) {
            memory.retireTalker(evidence.intonedOwnFrames(), evidence.pitchesDiffer());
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

    /**
     * Noise is the same whether the talker speaks or not, but only in the pauses is it free of their reverberation.
     * That matters in a quiet room; in a noisy one, more frames matter more.
     */
    private void favourPauses(float[] weights) {
        int count = window.count();
        double voiceOverNoise = Series.sum(evidence.ownEnergy, count)
                / (Series.sum(evidence.strayEnergy, count) + count * evidence.floor + 1e-20);
        double exponent = 2 * voiceOverNoise / (voiceOverNoise + QUIET_ROOM);
        float ringing = 0;
        for (int rank = 0; rank < count; rank++) {
            ringing = Math.max(RINGING * ringing, tracker.activity[window.slot(rank)]);
            echo[window.slot(rank)] = ringing;
        }
        float pause = series.quantile(echo, count, 0.05f) + 0.01f;
        for (int slot = 0; slot < count; slot++) {
            weights[slot] *= (float) Math.pow(pause / (pause + echo[slot]), exponent);
        }
    }

    /** Decides how much each frame counts, and where the passing sources are a voice that is to be kept. */
    private void weighFrames() {
        int count = window.count();
        boolean alone = microphones.usableCount() == 1;
        float spoken = 1e-3f;
        float weight = 1;
        int welcomed = 0;
        for (int rank = count - 1; rank >= 0; rank--) {
            int slot = window.slot(rank);
            boolean newcomer = welcoming && chooser.pilot[slot] > 0;
            boolean kept = alone || newcomer || (keepsAllVoices && evidence.near(evidence.stray, rank, WORD_FRAMES));
            posterior.passingIsVoice[slot] = kept;
            welcomed += newcomer ? 1 : 0;
            posterior.noiseWeights[slot] = (float) Math.exp(-window.age(rank) / NOISE_FRAMES) + 0.01f;
            posterior.voiceWeights[slot] = weight;
            if (window.spoken[slot]) {
                spoken += weight;
                weight *= (float) Math.exp(-1 / VOICE_FRAMES);
            }
        }
        favourPauses(posterior.noiseWeights);
        Series.scaleToSum(posterior.noiseWeights, count, 1);
        for (int slot = 0; slot < count; slot++) {
            boolean newcomer = welcoming && chooser.pilot[slot] > 0;
            posterior.voiceWeights[slot] *= newcomer ? WELCOME_WEIGHT / welcomed : 0.8f / spoken;
        }
    }
}
