package org.hearken.realtime.internal.learn;

import java.util.Arrays;

/**
 * Decides whom to follow. A stray voice that speaks while the talker is silent is a <em>newcomer</em>: the talker in a
 * new place, or the next to speak. It is let through at once, and followed once it has proved to be speech. A voice
 * that has talked over the talker is a <em>rival</em>, and takes over only by being clearly the stronger.
 *
 * <p>Counts are in frames of 64 ms.
 */
final class TalkerChooser {
    /** What to do after a block. */
    enum Verdict {
        STAY,
        /** Stay, but do not harm the frames in {@link #pilot}. */
        WELCOME,
        FOLLOW_NEWCOMER,
        FOLLOW_RIVAL
    }

    /** A newcomer has this share of the talker's level, or this many times that of the noise. Babble has neither. */
    private static final float PEER_LEVEL = 0.4f;

    private static final float CLEAR_OF_NOISE = 5;
    private static final int VOICED_TO_START = 3;
    private static final int VOICED_TO_FOLLOW = 6;

    /** A newcomer must speak for longer than any one squeak or cough. */
    private static final int SPAN_TO_FOLLOW = 9;

    /** One who is fainter than the talker may be a rival in a pause for breath, and must go on for longer. */
    private static final int FAINT_SPAN_TO_FOLLOW = 20;

    private static final int FRAMES_BEFORE_TRIAL = 12;
    private static final int BLIND_TRIAL_FRAMES = 6;

    /** In a trial, a recent sound that is not known to be voiced counts this much. */
    private static final float UNVOICED_SHARE = 0.1f;

    private static final int RUN_HORIZON = 40;
    private static final int WELCOME_HORIZON = 12;

    /** A voice overlaps the talker's if theirs is heard within so many frames both before and after it. */
    private static final int PHRASE_GAP = 6;

    private static final int OVERLAPS_OF_A_RIVAL = 4;
    private static final double SAME_PLACE = 0.15;

    /** After 90 s without the talker, even a rival is welcome. */
    private static final int PATIENCE = 1400;

    /** The lead that a rival needs grows from the first figure to the second while the choice settles. */
    private static final float FIRST_LEAD = 1.3f;

    private static final float SETTLED_LEAD = 2.5f;
    private static final float SETTLING_FRAMES = 300;
    private static final int CONTEST_FRAMES = 110;

    /** How much of the other voice each slot holds. */
    final float[] pilot = new float[FrameWindow.CAPACITY];

    private final FrameWindow window;
    private final VoiceEvidence evidence;
    private final Signatures signatures;
    private final boolean[] inRun = new boolean[FrameWindow.CAPACITY];
    private final boolean[] overlapping = new boolean[FrameWindow.CAPACITY];
    private final float[] talkerPlace;
    private final float[] rivalPlace;
    private final float[] runPlace;
    private int runStart;
    private int tenure;
    private int sinceTrial;
    private boolean pinned;

    TalkerChooser(FrameWindow window, VoiceEvidence evidence) {
        this.window = window;
        this.evidence = evidence;
        signatures = new Signatures(window, evidence.restMeter.ripple[0].length);
        talkerPlace = signatures.create();
        rivalPlace = signatures.create();
        runPlace = signatures.create();
    }

    /** The rank of the first frame since the talker was last heard. */
    int runStart() {
        return runStart;
    }

    /** Whether it is time to try for a first talker: soon after a hint of a voice, and now and then without one. */
    boolean suspectsVoice(int freshFrames) {
        findRun();
        fillPilot(inRun);
        tenure = 0;
        pinned = false;
        sinceTrial += freshFrames;
        boolean hinted = count(inRun, WELCOME_HORIZON) > 0;
        if (sinceTrial < (hinted ? 1 : BLIND_TRIAL_FRAMES) || window.count() < FRAMES_BEFORE_TRIAL) {
            return false;
        }
        sinceTrial = 0;
        for (int rank = 0; rank < window.count(); rank++) {
            int slot = window.slot(rank);
            pilot[slot] += window.age(rank) < RUN_HORIZON ? UNVOICED_SHARE * evidence.strayEnergy[slot] : 0;
        }
        return true;
    }

    /** Chooses the stray voice, if there is one, and from then on lets no rival take over. */
    boolean chooseStrayVoice() {
        fillPilot(evidence.stray);
        pinned |= hearsStrayVoice();
        return hearsStrayVoice();
    }

    /** Whether the choice is young, and there is more than one voice to choose from. */
    boolean isContested() {
        return tenure < CONTEST_FRAMES && count(evidence.stray, FrameWindow.CAPACITY) >= VOICED_TO_START;
    }

    boolean hearsStrayVoice() {
        return count(evidence.stray, FrameWindow.CAPACITY) >= VOICED_TO_FOLLOW;
    }

    /** Whether a rival has talked over the talker, as of the last verdict. */
    boolean voicesOverlap() {
        return count(overlapping, Long.MAX_VALUE) >= OVERLAPS_OF_A_RIVAL;
    }

    Verdict judge(int freshFrames, int reference) {
        tenure = Math.min(tenure + freshFrames, (int) SETTLING_FRAMES);
        findRun();
        for (int rank = 0; rank < window.count(); rank++) {
            int slot = window.slot(rank);
            overlapping[slot] = evidence.distinct[slot] && evidence.amid(evidence.own, rank, PHRASE_GAP);
        }
        float ownLevel = evidence.level(evidence.own, evidence.ownEnergy);
        int voiced = count(inRun, RUN_HORIZON);
        Verdict verdict = Verdict.STAY;
        float level = evidence.level(inRun, evidence.strayEnergy);
        boolean loud = level > PEER_LEVEL * ownLevel;
        boolean clear = voiced > 1 && level > CLEAR_OF_NOISE * evidence.floor;
        if (voiced > 0 && (loud || clear) && !isRival(reference)) {
            fillPilot(inRun);
            if (voiced >= VOICED_TO_FOLLOW
                    && runSpan() >= (loud ? SPAN_TO_FOLLOW : FAINT_SPAN_TO_FOLLOW)
                    && runIsIntoned()) {
                verdict = Verdict.FOLLOW_NEWCOMER;
                pinned = false;
            } else if (count(inRun, WELCOME_HORIZON) > 0) {
                verdict = Verdict.WELCOME;
            }
        }
        if (verdict != Verdict.FOLLOW_NEWCOMER && !pinned && rivalLeads(ownLevel)) {
            fillPilot(evidence.stray);
            verdict = Verdict.FOLLOW_RIVAL;
        }
        if (verdict == Verdict.FOLLOW_NEWCOMER || verdict == Verdict.FOLLOW_RIVAL) {
            tenure /= 2;
        }
        return verdict;
    }

    private void findRun() {
        Arrays.fill(inRun, false);
        runStart = window.count();
        while (runStart > 0 && !evidence.own[window.slot(runStart - 1)]) {
            int slot = window.slot(--runStart);
            inRun[slot] = evidence.stray[slot] && window.age(runStart) < RUN_HORIZON;
        }
    }

    private boolean runIsIntoned() {
        int intoned = 0;
        for (int rank = runStart; rank < window.count(); rank++) {
            intoned += inRun[window.slot(rank)] && evidence.restMeter.isIntoned(rank) ? 1 : 0;
        }
        return intoned >= VOICED_TO_START;
    }

    private long runSpan() {
        long oldest = 0;
        long newest = Long.MAX_VALUE;
        for (int rank = runStart; rank < window.count(); rank++) {
            if (inRun[window.slot(rank)]) {
                oldest = Math.max(oldest, window.age(rank));
                newest = window.age(rank);
            }
        }
        return oldest - newest + 1;
    }

    private boolean isRival(int reference) {
        if (!voicesOverlap() || runStart == 0 || window.age(runStart - 1) > PATIENCE) {
            return false;
        }
        signatures.collect(evidence.own, evidence.talkerMeter, reference, talkerPlace);
        signatures.collect(overlapping, evidence.restMeter, reference, rivalPlace);
        signatures.collect(inRun, evidence.restMeter, reference, runPlace);
        return Signatures.likeness(runPlace, rivalPlace, talkerPlace) > SAME_PLACE;
    }

    private boolean rivalLeads(float ownLevel) {
        float settled = tenure / SETTLING_FRAMES;
        float lead = FIRST_LEAD + settled * (SETTLED_LEAD - FIRST_LEAD);
        return count(evidence.stray, 2L * RUN_HORIZON) >= VOICED_TO_FOLLOW * (1 + settled)
                && count(evidence.stray, WELCOME_HORIZON) > 0
                && evidence.level(evidence.stray, evidence.strayEnergy) > lead * ownLevel;
    }

    private int count(boolean[] chosen, long horizon) {
        int count = 0;
        for (int rank = 0; rank < window.count(); rank++) {
            count += chosen[window.slot(rank)] && window.age(rank) < horizon ? 1 : 0;
        }
        return count;
    }

    private void fillPilot(boolean[] chosen) {
        for (int rank = 0; rank < window.count(); rank++) {
            int slot = window.slot(rank);
            float share = chosen[slot] ? 1 : evidence.near(chosen, rank, 1) ? 0.5f : 0;
            pilot[slot] = share * evidence.strayEnergy[slot];
        }
    }
}
