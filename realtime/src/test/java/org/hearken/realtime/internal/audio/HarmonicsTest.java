package org.hearken.realtime.internal.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.hearken.realtime.internal.link.FineBins;
import org.hearken.realtime.internal.link.Layout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HarmonicsTest {
    private static final int FRAMES = 40;

    private FineBins bins;
    private Harmonics harmonics;

    private void prepare(int rateHz) {
        bins = FineBins.of(Layout.of(rateHz, 1, 1, 4, false));
        harmonics = new Harmonics(bins, bins.below(FineGains.TOP_HZ));
    }

    /** Hears a frame of white noise, and of harmonics that each have some amplitude over it. */
    private void hear(double pitchHz, double amplitude, Random random) {
        float[] samples = new float[bins.frame()];
        double[] phases = random.doubles((int) (FineGains.TOP_HZ / pitchHz)).toArray();
        for (int n = 0; n < samples.length; n++) {
            samples[n] = (float) random.nextGaussian();
            double cycles = pitchHz * n / (bins.binHz() * bins.frame());
            for (int harmonic = 0; harmonic < phases.length; harmonic++) {
                samples[n] +=
                        (float) (amplitude * Math.sin(2 * Math.PI * ((harmonic + 1) * cycles + phases[harmonic])));
            }
        }
        float[] re = new float[bins.count()];
        float[] im = new float[bins.count()];
        new Analysis(bins.frame(), 1, 0.1).transform(samples, re, im);
        for (int bin = 0; bin < re.length; bin++) {
            re[bin] = re[bin] * re[bin] + im[bin] * im[bin];
        }
        harmonics.hear(re);
    }

    private float at(float[] row, double hertz) {
        return row[(int) Math.round(hertz / bins.binHz())];
    }

    @ParameterizedTest
    @CsvSource({"16000, 115", "16000, 205", "8000, 160", "44100, 130", "48000, 260", "96000, 390"})
    void theCombHasItsTeethOnTheHarmonics(int rateHz, double pitchHz) {
        prepare(rateHz);
        Random random = new Random(rateHz);
        double contrast = 0;
        double first = 0;
        for (int frame = 0; frame < FRAMES; frame++) {
            hear(pitchHz, 1.5, random);
            contrast += (at(harmonics.comb, 2 * pitchHz) - at(harmonics.comb, 2.5 * pitchHz)) / FRAMES;
            first += (at(harmonics.first, pitchHz) - at(harmonics.first, 2 * pitchHz)) / FRAMES;

            assertThat(harmonics.voicing).isGreaterThan(3);
        }

        assertThat(contrast).isGreaterThan(0.5);
        assertThat(first).isGreaterThan(0.5);
    }

    @ParameterizedTest
    @ValueSource(ints = {16_000, 48_000})
    void noiseSeldomHasAPitch(int rateHz) {
        prepare(rateHz);
        Random random = new Random(rateHz);
        double voicing = 0;
        for (int frame = 0; frame < FRAMES; frame++) {
            hear(100, 0, random);
            voicing += harmonics.voicing / FRAMES;
        }

        assertThat(voicing).isLessThan(1.5);
    }

    @ParameterizedTest
    @ValueSource(floats = {1, PostLevels.MOST_LEVEL})
    void aFrameWithoutRippleGivesTheSameCombAtAnyLevel(float level) {
        prepare(16_000);
        float[] levels = new float[bins.count()];
        harmonics.hear(levels);
        float[] inSilence = harmonics.comb.clone();
        Arrays.fill(levels, level);
        harmonics.hear(levels);

        assertThat(harmonics.comb).containsExactly(inSilence, within(1e-3f));
    }
}
