package org.hearken.realtime;

import java.io.IOException;
import java.nio.file.Path;
import org.hearken.realtime.internal.link.Acoustics;
import org.hearken.realtime.internal.link.Controls;

/**
 * Turns the signals of a microphone array into one clean voice, a few milliseconds later. Until it has heard a voice
 * it passes the reference microphone through.
 *
 * <p>One thread at a time, the audio thread, calls {@link #process}. Every other method is for any other thread, at
 * any time unless it says otherwise. No change of a control clicks.
 */
public final class Enhancer implements AutoCloseable {
    private final EnhancerSettings settings;
    private final Controls controls = new Controls();
    private final Steering steering;
    private volatile Engine engine;
    private boolean closed;

    private Enhancer(EnhancerSettings settings) {
        this.settings = settings;
        steering = new Steering(settings, controls);
        controls.dryShare = dryShare(settings.strengthDb());
        engine = new Engine(settings, controls);
        engine.start();
    }

    /** Allocates everything. At live pace it also warms the code up, which takes seconds, and starts the learner. */
    public static Enhancer prepare(EnhancerSettings settings) {
        if (settings.pace() == EnhancerSettings.Pace.LIVE) {
            warmUp(settings);
        }
        return new Enhancer(settings);
    }

    /**
     * The same in a fraction of a second, for a program that must sound at once: only the audio thread's code is warmed
     * up, and briefly. For the first seconds of sound the JIT is still busy, the first filter comes later, and the
     * learner leaves garbage. The options in Hearken's {@code config/jvm.options} keep all that small.
     */
    public static Enhancer prepareQuickly(EnhancerSettings settings) {
        if (settings.pace() == EnhancerSettings.Pace.LIVE) {
            WarmUp.runAudioPath(settings);
        }
        return new Enhancer(settings);
    }

    private static synchronized void warmUp(EnhancerSettings settings) {
        if (WarmUp.isDue(settings)) {
            try (Enhancer spare = new Enhancer(settings.withPace(EnhancerSettings.Pace.REPEATABLE))) {
                WarmUp.run(settings, spare::process);
            }
        }
    }

    /**
     * Processes a block of any size; the output does not depend on how the sound is cut into blocks, but for its
     * rounding at live pace. At that pace it never allocates, locks or waits. Whatever comes in, what goes out is finite
     * and within ±1.
     *
     * @param input [channel][frame]: the microphones, and then any {@linkplain EnhancerSettings#withEchoChannels echo
     *     channels}
     * @param output [output][frame], which may share arrays with the input
     * @throws IllegalArgumentException if there are too few arrays, or they are too short
     */
    public void process(float[][] input, float[][] output, int frames) {
        requireShape("input", input, settings.inputs(), frames);
        requireShape("output", output, settings.outputs(), frames);
        engine.path.process(input, output, frames);
    }

    static void requireShape(String name, float[][] arrays, int channels, int frames) {
        boolean fits = frames >= 0 && arrays.length >= channels;
        for (int channel = 0; fits && channel < channels; channel++) {
            fits = arrays[channel].length >= frames;
        }
        if (!fits) {
            throw new IllegalArgumentException(
                    "the " + name + " must be " + channels + " arrays of at least " + frames + " frames");
        }
    }

    /** All the delay that the engine adds. It never changes. */
    public int latencyFrames() {
        return engine.layout.latency();
    }

    /** How things stand now. */
    public EnhancerStatus status() {
        return Status.of(engine, steering);
    }

    /** Changes the {@linkplain EnhancerSettings#withStrengthDb strength}. */
    public void setStrengthDb(double strengthDb) {
        EnhancerSettings.requireStrength(strengthDb);
        controls.dryShare = dryShare(strengthDb);
    }

    private static float dryShare(double strengthDb) {
        float share = (float) Math.pow(10, -strengthDb / 20);
        return share < 1e-6f ? 0 : share;
    }

    /** Outputs the untouched reference microphone instead, at the same latency. Learning goes on. */
    public void setBypassed(boolean bypassed) {
        controls.bypassed = bypassed;
    }

    /** Outputs what is being removed instead of what is kept. */
    public void setSoloRemoved(boolean soloRemoved) {
        controls.soloRemoved = soloRemoved;
    }

    /** Stops learning, and keeps the present filter. */
    public void setFrozen(boolean frozen) {
        controls.frozen = frozen;
    }

    /** Forgets the talker and the room, while the sound goes on. */
    public void relearn() {
        controls.relearn.set(true);
    }

    /**
     * Follows the {@linkplain EnhancerStatus#hearsOtherVoice other voice} instead, however loud the present one is. It
     * does nothing if there is no other voice, or while a direction decides.
     */
    public void followOtherVoice() {
        if (!steering.hasDirection()) {
            controls.turnToOtherVoice.set(true);
        }
    }

    /**
     * Changes the {@linkplain EnhancerSettings#withTowardsDegrees direction}. While frozen, the filter stays as it is.
     *
     * @throws IllegalArgumentException if the settings have no array
     */
    public void listenTowards(double degrees) {
        steering.towards(degrees);
    }

    /** Gives up the direction. */
    public void listenEverywhere() {
        steering.everywhere();
    }

    /**
     * Stores what has been learned. The file appears whole or not at all, and holds averages, not speech.
     *
     * @throws IOException with a message fit for the user, also if no voice has been heard yet
     */
    public void saveRoom(Path file) throws IOException {
        Acoustics room = engine.learner
                .room()
                .orElseThrow(() -> new IOException(
                        file + " was not written, because no voice has been heard; run again with someone speaking"));
        RoomFile.write(file, room, engine.layout);
    }

    /**
     * Replaces what has been learned by a stored room, from which learning goes on.
     *
     * @throws IOException with a message fit for the user, if the file is damaged or was made for another array
     */
    public void loadRoom(Path file) throws IOException {
        engine.learner.recall(RoomFile.read(file, engine.layout));
    }

    /**
     * Starts a new stream: forgets all sound and all that was learned, but keeps the controls. Not during a block. An
     * enhancer that is closed stays closed.
     */
    public synchronized void reset() {
        engine.close();
        engine = new Engine(settings, controls);
        if (!closed) {
            engine.start();
        }
    }

    /** Stops the learner. Sound that is still processed keeps the last filter. */
    @Override
    public synchronized void close() {
        closed = true;
        engine.close();
    }

    /** Audio thread: lets at least this share of the microphone through, whatever the strength. */
    void letThrough(float share) {
        controls.leastDryShare = share;
    }

    EnhancerSettings settings() {
        return settings;
    }

    Engine engine() {
        return engine;
    }
}
