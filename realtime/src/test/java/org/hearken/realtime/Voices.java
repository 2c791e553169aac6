package org.hearken.realtime;

import java.util.Arrays;
import java.util.Random;
import org.hearken.media.room.Sound;
import org.hearken.media.room.Sounds;

/** Voices that are not an adult reading aloud. */
final class Voices {
    /** The woman's words with no pitch: noise with a formant, under her envelope. */
    static final Sound WHISPER = (sampleRateHz, frames, seed) -> {
        float[] samples = Sounds.WOMAN.render(sampleRateHz, frames, seed);
        Random random = new Random(seed);
        double envelope = 0;
        double last = 0;
        double beforeLast = 0;
        for (int i = 0; i < frames; i++) {
            envelope += (Math.abs(samples[i]) - envelope) * 100 / sampleRateHz;
            double formant = 2 * Math.PI * (1500 + 600 * Math.sin(17.0 * i / sampleRateHz)) / sampleRateHz;
            double next = 1.6 * Math.cos(formant) * last - 0.64 * beforeLast + random.nextGaussian();
            beforeLast = last;
            last = next;
            samples[i] = (float) (envelope * next);
        }
        return samples;
    };

    /** The man's voice a little higher, and saying something else. */
    static final Sound OTHER_MAN = (sampleRateHz, frames, seed) -> {
        int offset = 5 * sampleRateHz;
        return Arrays.copyOfRange(
                Sounds.MAN.faster(1.08).render(sampleRateHz, offset + frames, seed), offset, offset + frames);
    };

    private Voices() {}

    /** The man's syllables at another pitch, which rises and falls by a tenth. */
    static Sound pitched(double hertz) {
        return (sampleRateHz, frames, seed) -> {
            float[] samples = Sounds.MAN.render(sampleRateHz, frames, seed);
            double envelope = 0;
            double phase = 0;
            for (int i = 0; i < frames; i++) {
                envelope += (Math.abs(samples[i]) - envelope) * 100 / sampleRateHz;
                phase += 2 * Math.PI * hertz / sampleRateHz * (1 + 0.1 * Math.sin(7.0 * i / sampleRateHz));
                samples[i] = 0;
                for (int harmonic = 1; harmonic * hertz < 5000; harmonic++) {
                    samples[i] += (float) (envelope * Math.sin(harmonic * phase) / (1 + harmonic * hertz / 500));
                }
            }
            return samples;
        };
    }

    /** A voice that has lost 6 dB in each octave above 200 Hz, as a soft one has. */
    static Sound soft(Sound voice) {
        return (sampleRateHz, frames, seed) -> {
            float[] samples = voice.render(sampleRateHz, frames, seed);
            float step = (float) (2 * Math.PI * 200 / sampleRateHz);
            for (int i = 1; i < frames; i++) {
                samples[i] = samples[i - 1] + step * (samples[i] - samples[i - 1]);
            }
            return samples;
        };
    }

    /** A held note with a slight vibrato; with one harmonic it is a whistle. */
    static Sound note(double hertz, int harmonics) {
        return (sampleRateHz, frames, seed) -> {
            float[] samples = new float[frames];
            double phase = 0;
            for (int i = 0; i < frames; i++) {
                phase +=
                        2 * Math.PI * hertz / sampleRateHz * (1 + 0.005 * Math.sin(2 * Math.PI * 5 * i / sampleRateHz));
                for (int harmonic = 1; harmonic <= harmonics; harmonic++) {
                    samples[i] += (float) Math.sin(harmonic * phase) / harmonic;
                }
            }
            return samples;
        };
    }
}
