package org.hearken.core;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.hearken.core.internal.methods.Methods;
import org.hearken.core.internal.separation.BlockSeparator;
import org.hearken.core.internal.separation.MemorySource;
import org.hearken.core.internal.separation.Outcome;
import org.hearken.core.internal.separation.Plan;

/**
 * Separates a recording into its sources, with no training and no knowledge of the array. Safe from any thread.
 *
 * <pre>{@code
 * Separation result = Separator.separate(samples, 16_000, SeparationSettings.defaults().withSources(3));
 * float[] loudest = result.samples(0)[0];
 * }</pre>
 *
 * <p>It is several times as fast in a JVM started with {@code --add-modules jdk.incubator.vector}.
 */
public final class Separator {
    private Separator() {}

    /** The names of the methods, the default first. */
    public static List<String> methods() {
        return Methods.names();
    }

    /**
     * Separates {@code samples[channel][frame]}, which stay unchanged.
     *
     * @throws IllegalArgumentException if the request cannot work; the message says what would
     * @throws java.util.concurrent.CancellationException if the calling thread is interrupted
     */
    public static Separation separate(float[][] samples, int sampleRateHz, SeparationSettings settings) {
        return separate(samples, sampleRateHz, settings, fraction -> {});
    }

    /** The same, telling {@code progress} on the calling thread what share is done, from 0 to 1. */
    public static Separation separate(
            float[][] samples, int sampleRateHz, SeparationSettings settings, DoubleConsumer progress) {
        MemorySource input = new MemorySource(samples, sampleRateHz);
        Plan plan = Plan.of(Methods.named(settings.method()), settings, input);
        int frames = samples[0].length;
        List<float[][]> tracks = new ArrayList<>();
        BlockSeparator.Sink sink = (track, position, block, offset, count) -> {
            if (track == tracks.size()) {
                tracks.add(new float[block.length][frames]);
            }
            for (int channel = 0; channel < block.length; channel++) {
                System.arraycopy(block[channel], offset, tracks.get(track)[channel], (int) position, count);
            }
        };
        try {
            Outcome outcome = BlockSeparator.run(plan, input, sink, progress);
            return new Separation(
                    outcome.sources().stream()
                            .map(source -> tracks.get(source.track()))
                            .toList(),
                    outcome.sources().stream().map(Outcome.Source::kind).toList(),
                    outcome.notices());
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }
}
