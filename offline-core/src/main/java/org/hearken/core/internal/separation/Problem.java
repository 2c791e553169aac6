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

    /** Has another method fit a spectrogram of the same shape, as a first stage in the same trace. */
    public Fit handTo(Method method, SeparationSettings settings, Spectrogram spectrogram) {
        Plan other = new Plan(
                method,
                settings,
                plan.sampleRateHz(),
                plan.channels(),
                plan.fftSize(),
                plan.hop(),
                plan.blockSamples(),
                plan.overlapSamples());
        return method.fit(new Problem(other, spectrogram, microphones, workers, random, trace));
    }

    public int channels() {
        return mixture.channels();
    }
}
