package org.hearken.app.internal.enhance;

import java.util.SplittableRandom;
import org.hearken.realtime.Enhancer;
import org.hearken.realtime.EnhancerSettings;
import org.hearken.realtime.EnhancerSettings.Pace;

/**
 * Runs a small engine on noise, on a spare core, while the command line is read and the input opened. Half of a short
 * run is spent waiting for the JIT to compile the vector kernels, and this lets it begin sooner. No result depends on it.
 */
public final class Rehearsal {
    private static final int RATE_HZ = 8000;
    private static final int MICROPHONES = 4;

    /** Enough for the learner's first fit. */
    private static final int FRAMES = 6000;

    private Rehearsal() {}

    /** Returns at once. The process need not wait for its end. */
    public static void start() {
        if (Runtime.getRuntime().availableProcessors() > 1) {
            Thread thread = new Thread(Rehearsal::run, "hearken-rehearsal");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private static void run() {
        try (Enhancer spare =
                Enhancer.prepare(EnhancerSettings.of(RATE_HZ, MICROPHONES).withPace(Pace.REPEATABLE))) {
            float[][] noise = new float[MICROPHONES][FRAMES];
            SplittableRandom random = new SplittableRandom(1);
            for (float[] channel : noise) {
                for (int frame = 0; frame < channel.length; frame++) {
                    channel[frame] = random.nextFloat() - 0.5f;
                }
            }
            spare.process(noise, noise, FRAMES);
        } catch (OutOfMemoryError | LinkageError ignored) {
            // If the real engine meets it too, the command reports it.
        }
    }
}
