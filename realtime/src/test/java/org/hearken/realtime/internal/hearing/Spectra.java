package org.hearken.realtime.internal.hearing;

import java.util.Arrays;
import java.util.Random;

/** Plain measurements, and a sound to make them with. */
final class Spectra {
    private Spectra() {}

    /** Tones at every multiple of 50 Hz, with the outline of speech and this RMS level. */
    static float[] speechLike(int rateHz, double seconds, double levelDb) {
        Random random = new Random(1);
        double[] period = new double[rateHz / 50];
        for (int hertz = 100; 2 * hertz < rateHz; hertz += 50) {
            double phase = 2 * Math.PI * random.nextDouble();
            for (int n = 0; n < period.length; n++) {
                period[n] +=
                        Math.sqrt(Compressor.speechDensity(hertz)) * Math.sin(2 * Math.PI * hertz * n / rateHz + phase);
            }
        }
        double rms = Math.sqrt(Arrays.stream(period).map(x -> x * x).sum() / period.length);
        float[] sound = new float[(int) (seconds * rateHz)];
        for (int n = 0; n < sound.length; n++) {
            sound[n] = (float) (period[n % period.length] / rms * Math.pow(10, levelDb / 20));
        }
        return sound;
    }

    /** The level in dB and the phase in radians of one frequency, over the last fifth of a second. */
    static Tone tone(float[] sound, int rateHz, double hertz) {
        double re = 0;
        double im = 0;
        for (int n = sound.length - rateHz / 5; n < sound.length; n++) {
            re += sound[n] * Math.cos(2 * Math.PI * hertz * n / rateHz);
            im -= sound[n] * Math.sin(2 * Math.PI * hertz * n / rateHz);
        }
        return new Tone(20 * Math.log10(Math.hypot(re, im)), Math.atan2(im, re));
    }

    static double levelDb(float[] sound, int from, int to) {
        double sum = 0;
        for (int n = from; n < to; n++) {
            sum += (double) sound[n] * sound[n];
        }
        return 10 * Math.log10(sum / (to - from));
    }

    record Tone(double levelDb, double phase) {}
}
