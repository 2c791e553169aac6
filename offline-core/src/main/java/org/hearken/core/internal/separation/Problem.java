package org.hearken.core.internal.separation;

import java.util.List;
import java.util.random.RandomGenerator;
import org.hearken.core.SeparationSettings;
import org.hearken.core.internal.field.Spectrogram;
import org.hearken.core.internal.kernel.Workers;

/**
 * One block of a recording, as a method gets it.
 *
 * @param mixture finite, and with a mean power of about one in each channel that is not silent; a method only reads it
 * @param microphones for each channel of the mixture, its index in the recording: faulty ones may be missing
 * @param trace runs the iterations, so that they are shown and recorded
 */
public record Problem(
        Plan plan,
        Spectrogram mixture,
        List<Integer> microphones,
        Workers workers,
        RandomGenerator random,
        Trace trace) {
    public SeparationSettings settings() {
        return plan.settings();
    }

    public int channels() {
        return mixture.channels();
    }
}
