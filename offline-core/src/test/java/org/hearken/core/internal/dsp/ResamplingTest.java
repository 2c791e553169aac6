package org.hearken.core.internal.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResamplingTest {
    @ParameterizedTest
    @CsvSource({"16000,48000,7000,1", "16000,44100,1000,1", "44100,10000,4400,1", "16000,8000,4500,0"})
    void keepsTonesInTheBandInPlaceAndRemovesTheRest(int fromHz, int toHz, double toneHz, float gain) {
        float[] tone = new float[fromHz / 10];
        for (int i = 0; i < tone.length; i++) {
            tone[i] = (float) Math.sin(2 * Math.PI * toneHz * i / fromHz);
        }
        float[] converted = Resampling.convert(tone, fromHz, toHz);
        assertThat(converted).hasSize(toHz / 10);
        for (int i = 200; i < converted.length - 200; i++) {
            assertThat((double) converted[i]).isCloseTo(gain * Math.sin(2 * Math.PI * toneHz * i / toHz), within(1e-3));
        }
    }
}
