package org.hearken.realtime;

import java.util.List;

/** A moment's view of a running {@link Enhancer}. Only Hearken implements it, and later releases may add methods. */
public interface EnhancerStatus {
    /** Whether a talker has been learned. Until then the reference microphone passes through. */
    boolean adapted();

    /** Whether a voice other than the talker's has lately been heard. */
    boolean hearsOtherVoice();

    /** The level of what is kept at the reference microphone, in dB below full scale; -120 until adapted. */
    double voiceLevelDb();

    /** The level of steady noise, likewise. */
    double steadyNoiseLevelDb();

    /** The mean level of noise that comes and goes, other voices included, likewise. */
    double passingNoiseLevelDb();

    /** The share of one core that learning has lately taken, at live pace. */
    double learnerLoad();

    /** Input frames that the learner never saw because it was late. They still reached the output. */
    long framesNotLearned();

    /** Input samples that were NaN, infinite or absurdly large, and were replaced. */
    long samplesRepaired();

    /** One sentence for each thing that the user should know, such as a dead microphone. */
    List<String> notices();
}
