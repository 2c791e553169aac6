package org.hearken.realtime;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The live processor's contract. So far it only delays the reference microphones. */
public final class Enhancer implements AutoCloseable {
    private final EnhancerSettings settings;
    private final float[][] line;
    private int position;

    private Enhancer(EnhancerSettings settings) {
        this.settings = settings;
        line = new float[settings.outputs()][(int) (settings.latencyMs() * settings.sampleRateHz() / 1000)];
    }

    /** Allocates everything and, at live pace, warms the code up and starts the learner. May take seconds. */
    public static Enhancer prepare(EnhancerSettings settings) {
        return new Enhancer(settings);
    }

    /** Audio thread. Any number of frames; input is [microphone][frame], output [output][frame]. */
    public void process(float[][] input, float[][] output, int frames) {
        for (int i = 0; i < frames; i++) {
            for (int c = 0; c < line.length; c++) {
                output[c][i] = line[c][position];
                line[c][position] = input[settings.references().get(c)][i];
            }
            position = (position + 1) % line[0].length;
        }
    }

    /** All the delay that the engine adds. */
    public int latencyFrames() {
        return line[0].length;
    }

    /** Any thread but the audio thread. */
    public EnhancerStatus status() {
        return new Status(false, 0, 0, 0, List.of());
    }

    /** Stores what was learned, atomically. Any thread but the audio thread, before {@link #close}. */
    @SuppressWarnings("DoNotCallSuggester")
    public void saveRoom(Path file) throws IOException {
        throw new IOException("nothing has been learned yet");
    }

    /** Starts from a stored room. The exception's message is fit for the user. */
    @SuppressWarnings("DoNotCallSuggester")
    public void loadRoom(Path file) throws IOException {
        throw new IOException(file + " is not a room file");
    }

    @Override
    public void close() {}

    private record Status(
            boolean adapted, double learnerLoad, long framesNotLearned, long samplesRepaired, List<String> notices)
            implements EnhancerStatus {}
}
