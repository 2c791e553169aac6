package org.hearken.realtime;

import static org.hearken.media.room.Scene.CENTRE;

import java.util.Arrays;
import org.hearken.media.room.Point;
import org.hearken.media.room.Scene;
import org.hearken.media.room.Sounds;

/** Runs the engine over scenes, and measures what comes out. */
final class Runs {
    static final int RATE = 16000;
    static final Point FRONT = CENTRE.toward(20, 0.9);
    static final Point LEFT = CENTRE.toward(115, 1.0);
    static final Point BEHIND = CENTRE.toward(215, 1.8);

    private Runs() {}

    /** A man in front, and a machine behind that is as loud. */
    static Scene.Builder machine(int sampleRateHz, double seconds) {
        return Scene.builder(sampleRateHz, seconds)
                .talker(Sounds.MAN, FRONT)
                .noise(Sounds.MACHINE, BEHIND, 0)
                .diffuseNoise(25);
    }

    static EnhancerSettings settings(Scene scene) {
        return EnhancerSettings.of(scene.sampleRateHz(), scene.microphones())
                .withPace(EnhancerSettings.Pace.REPEATABLE);
    }

    static float[] enhance(Scene scene) {
        return enhance(settings(scene), scene.mixture());
    }

    /** The first output, with the latency removed. */
    static float[] enhance(EnhancerSettings settings, float[][] input) {
        try (Enhancer enhancer = Enhancer.prepare(settings)) {
            return enhance(enhancer, input);
        }
    }

    static float[] enhance(Enhancer enhancer, float[][] input) {
        int frames = input[0].length;
        int latency = enhancer.latencyFrames();
        return Arrays.copyOfRange(process(enhancer, input, 0, frames), latency, latency + frames);
    }

    /** The first output for a stretch of the input, as it comes. */
    static float[] process(Enhancer enhancer, float[][] input, int from, int to) {
        float[][] output = new float[2][to - from];
        enhancer.process(excerpt(input, from, to), output, to - from);
        return output[0];
    }

    /** A copy of a stretch of each channel. */
    static float[][] excerpt(float[][] input, int from, int to) {
        return Arrays.stream(input)
                .map(channel -> Arrays.copyOfRange(channel, from, to))
                .toArray(float[][]::new);
    }

    /** How loud a sound is within a signal at 16 kHz, in dB: 0 is unchanged. */
    static double levelDb(float[] sound, float[] signal, double fromSeconds, double toSeconds) {
        return 20
                * Math.log10(Math.abs(
                        dot(sound, signal, fromSeconds, toSeconds) / dot(sound, sound, fromSeconds, toSeconds)));
    }

    /** The share of the fifths of a second with speech in which more than half of its amplitude is gone. */
    static double lostShare(float[] voice, float[] signal, double fromSeconds, double toSeconds) {
        double audible = powerDb(voice, fromSeconds, toSeconds) - 10;
        int spoken = 0;
        int lost = 0;
        for (double from = fromSeconds; from + 0.21 < toSeconds; from += 0.2) {
            if (powerDb(voice, from, from + 0.2) > audible) {
                spoken++;
                lost += levelDb(voice, signal, from, from + 0.2) < -6 ? 1 : 0;
            }
        }
        return (double) lost / spoken;
    }

    /** Six differences leave only the top octave. */
    static float[] treble(float[] signal) {
        float[] result = signal.clone();
        for (int round = 0; round < 6; round++) {
            for (int i = result.length - 1; i > 0; i--) {
                result[i] -= result[i - 1];
            }
        }
        return result;
    }

    static double powerDb(float[] signal, double fromSeconds, double toSeconds) {
        return 10 * Math.log10(dot(signal, signal, fromSeconds, toSeconds) / (toSeconds - fromSeconds) / RATE);
    }

    private static double dot(float[] a, float[] b, double fromSeconds, double toSeconds) {
        double sum = 0;
        for (int i = (int) (fromSeconds * RATE); i < (int) (toSeconds * RATE); i++) {
            sum += (double) a[i] * b[i];
        }
        return sum;
    }
}
