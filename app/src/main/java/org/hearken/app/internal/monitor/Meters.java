package org.hearken.app.internal.monitor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hearken.app.internal.chain.ClipCounter;
import org.hearken.app.internal.record.Tape;

/** The levels at the end of a tape. Any thread. */
final class Meters {
    private static final double WINDOW_SECONDS = 0.2;
    private static final double SILENCE_DB = -120;

    /** A microphone that is this far below the loudest one hears nothing but its own hiss. */
    private static final double DEAD_DB = 45;

    private final Tape tape;
    private final ClipCounter clips;
    private final float[][] input;
    private final float[][] output;

    Meters(Tape tape, ClipCounter clips) {
        this.tape = tape;
        this.clips = clips;
        input = new float[tape.microphones()][(int) (WINDOW_SECONDS * tape.rateHz())];
        output = new float[tape.outputs()][input[0].length];
    }

    synchronized Levels read() {
        long end = tape.end();
        int frames = (int) Math.min(end, input[0].length);
        boolean known = tape.read(end - frames, frames, input, output) && frames == input[0].length;
        double[] levels = Arrays.stream(input).mapToDouble(Meters::levelDb).toArray();
        double deadDb = Math.max(SILENCE_DB, Arrays.stream(levels).max().orElseThrow() - DEAD_DB);
        List<Meter> microphones = new ArrayList<>();
        for (int microphone = 0; microphone < input.length; microphone++) {
            boolean dead = known && levels[microphone] <= deadDb;
            microphones.add(
                    new Meter(levels[microphone], peakDb(input[microphone]), dead, clips.isClipping(microphone)));
        }
        return new Levels(
                microphones,
                Arrays.stream(output)
                        .map(channel -> new Meter(levelDb(channel), peakDb(channel), false, false))
                        .toList());
    }

    /** Without the mean, so that a microphone that is stuck at some value counts as silent. */
    private static double levelDb(float[] samples) {
        double sum = 0;
        double squares = 0;
        for (float sample : samples) {
            double value = Float.isFinite(sample) ? sample : 0;
            sum += value;
            squares += value * value;
        }
        return decibels((squares - sum * sum / samples.length) / samples.length);
    }

    private static double peakDb(float[] samples) {
        double peak = 0;
        for (float sample : samples) {
            peak = Float.isFinite(sample) ? Math.max(peak, Math.abs(sample)) : peak;
        }
        return decibels(peak * peak);
    }

    private static double decibels(double power) {
        return Math.max(SILENCE_DB, Math.rint(100 * Math.log10(Math.max(0, power))) / 10);
    }

    record Meter(double levelDb, double peakDb, boolean dead, boolean clipping) {}

    record Levels(List<Meter> microphones, List<Meter> outputs) {}
}
