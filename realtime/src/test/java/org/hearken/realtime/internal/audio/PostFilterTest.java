package org.hearken.realtime.internal.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.hearken.realtime.internal.link.Filter;
import org.hearken.realtime.internal.link.FilterExchange;
import org.hearken.realtime.internal.link.Layout;
import org.hearken.realtime.internal.link.PostModel;
import org.hearken.realtime.internal.link.Split;
import org.hearken.realtime.internal.rows.Rows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The model's noise is white, and its voice 10 times as strong in the kept part and as strong in the removed one. */
class PostFilterTest {
    private static final double PITCH_HZ = 200;
    private static final int HARMONICS = 6;

    private final Random random = new Random(1);
    private Layout layout;
    private Filter learned;
    private PostModel model;
    private PostFilter filter;

    /** The noise has a power of one at 16 kHz, and as much in each hertz at any other rate. */
    private void prepare(int rateHz, double latencyMs, boolean dereverb, float scale) {
        layout = Layout.of(rateHz, 2, 1, latencyMs, dereverb);
        filter = new PostFilter(layout);
        learned = new FilterExchange(layout).claim();
        learned.learned = true;
        model = learned.post;
        float power = scale * rateHz / 16_000;
        for (Split split : List.of(model.noise, model.fineNoise, model.voice, model.fineVoice)) {
            Arrays.fill(split.kept, split == model.voice || split == model.fineVoice ? 10 * power : power);
            Arrays.fill(split.removed, power);
        }
    }

    /** A second of the model's noise times one amplitude, and of a vowel whose harmonics have another. */
    private float[] sound(double noise, double vowel) {
        float[] sound = new float[layout.sampleRateHz() / layout.quantum() * layout.quantum()];
        for (int n = 0; n < sound.length; n++) {
            sound[n] = (float) (noise * Math.sqrt(layout.sampleRateHz() / 16_000.0) * random.nextGaussian());
        }
        for (int harmonic = 1; harmonic <= HARMONICS; harmonic++) {
            Rows.add(tone(harmonic * PITCH_HZ, harmonic * harmonic, sound.length), (float) vowel, sound);
        }
        return sound;
    }

    private float[] tone(double hertz, double phase, int length) {
        float[] tone = new float[length];
        for (int n = 0; n < length; n++) {
            tone[n] = (float) Math.sin(2 * Math.PI * hertz * n / layout.sampleRateHz() + phase);
        }
        return tone;
    }

    /** The output without its delay. */
    private float[] run(float[] kept, float[] removed) {
        return Arrays.copyOfRange(
                runDelayed(kept, removed), layout.postLookAhead(), kept.length + layout.postLookAhead());
    }

    private float[] runDelayed(float[] kept, float[] removed) {
        int quantum = layout.quantum();
        float[] output = new float[kept.length];
        float[] voice = new float[quantum];
        for (int start = 0; start < kept.length; start += quantum) {
            System.arraycopy(kept, start, filter.kept[0], filter.origin, quantum);
            System.arraycopy(removed, start, filter.removed[0], filter.origin, quantum);
            filter.apply(0, 0, quantum, voice, new float[quantum]);
            filter.advance(learned);
            System.arraycopy(voice, 0, output, start, quantum);
        }
        return output;
    }

    /** The sum of products once the gains have settled. */
    private static double dot(float[] a, float[] b) {
        double sum = 0;
        for (int n = a.length / 4; n < a.length * 19 / 20; n++) {
            sum += (double) a[n] * b[n];
        }
        return sum;
    }

    private static double errorDb(float[] wanted, float[] output) {
        float[] error = output.clone();
        Rows.add(wanted, -1, error);
        return 10 * Math.log10(dot(error, error) / dot(wanted, wanted));
    }

    /** How much of a faint tone comes through beside a vowel in noise. */
    private double gainOfProbe(double hertz) {
        float[] kept = sound(1, 0.6);
        float[] removed = sound(1, 0);
        float[] probe = tone(hertz, 1, kept.length);
        Rows.add(probe, 0.2f, kept);
        return dot(run(kept, removed), probe) / dot(kept, probe);
    }

    @ParameterizedTest
    @CsvSource({"8000, 1", "11025, 1", "16000, 3", "22050, 4", "44100, 1", "48000, 4", "96000, 32", "88200, 2"})
    void bothPartsOfALoudVoicePassAtTheStatedDelay(int rateHz, double latencyMs) {
        prepare(rateHz, latencyMs, false, 1);
        float[] kept = sound(1, 100);
        float[] removed = sound(1, 30);

        assertThat(errorDb(sound(0, 130), run(kept, removed))).isLessThan(-30);
    }

    @ParameterizedTest
    @CsvSource({"8000, 4", "16000, 3", "44100, 4", "48000, 2", "96000, 4"})
    void whatLiesBetweenTwoHarmonicsIsLoweredAndTheyAreNot(int rateHz, double latencyMs) {
        prepare(rateHz, latencyMs, false, 1);

        assertThat(gainOfProbe(3 * PITCH_HZ)).isBetween(0.8, 1.1);
        assertThat(gainOfProbe(3.5 * PITCH_HZ)).isLessThan(0.5);
    }

    @Test
    void theGapsAreSparedWhileASecondVoiceIsKept() {
        prepare(16_000, 4, false, 1);
        double alone = gainOfProbe(3.5 * PITCH_HZ);
        model.overlapping = true;

        assertThat(gainOfProbe(3.5 * PITCH_HZ)).isGreaterThan(1.5 * alone);
    }

    @Test
    void reverberationThatWasRemovedOnPurposeIsNotGivenBack() {
        prepare(16_000, 4, true, 1);

        assertThat(errorDb(sound(0, 100), run(sound(1, 100), sound(1, 30)))).isLessThan(-30);
    }

    /** The second difference of the hum is 0.003 of its size. Gains that went within a quantum would add 0.03 of theirs. */
    @ParameterizedTest
    @CsvSource({"1, 30", "3, 3", "0.5, 0", "10, -100"})
    void whenTheModelGoesTheGainsGlideToPassingTheKeptPart(float keptSize, float removedSize) {
        prepare(16_000, 4, false, 1);
        model.passingShare = 0.3f;
        float[] kept = tone(130, 0, 16_000);
        float[] removed = kept.clone();
        Rows.scale(kept, keptSize, 0, kept);
        Rows.scale(removed, removedSize, 0, removed);
        float[] before = runDelayed(kept, removed);
        learned.learned = false;
        float[] after = runDelayed(kept, removed);

        float[] both = Arrays.copyOfRange(before, 8000, 32_000);
        System.arraycopy(after, 0, both, 8000, after.length);
        for (int n = 2; n < 16_000; n++) {
            assertThat(both[n] - 2 * both[n - 1] + both[n - 2])
                    .isCloseTo(0, within(0.006f * (keptSize + Math.abs(removedSize))));
        }
        assertThat(errorDb(kept, run(kept, removed))).isLessThan(-60);
    }

    @ParameterizedTest
    @ValueSource(floats = {1e-7f, 1e-3f, 10})
    void theLevelOfTheSoundChangesNoGain(float amplitude) {
        prepare(16_000, 4, false, 1);
        float[] kept = sound(1, 0.6);
        float[] removed = sound(1, 0.2);
        float[] usual = run(kept, removed);
        prepare(16_000, 4, false, amplitude * amplitude);
        for (float[] sound : List.of(kept, removed, usual)) {
            Rows.scale(sound, amplitude, 0, sound);
        }

        assertThat(errorDb(usual, run(kept, removed))).isLessThan(-60);
    }

    @ParameterizedTest
    @ValueSource(floats = {0, 1e-30f, 1e36f, Float.POSITIVE_INFINITY, Float.NaN})
    void noModelMakesABurstAndTheNextOneIsUnharmed(float scale) {
        prepare(16_000, 4, false, scale);
        PostFilter harmed = filter;
        float[] kept = sound(1, 0.6);
        float[] removed = sound(1, 0.2);
        for (float sample : run(kept, removed)) {
            assertThat(sample).isCloseTo(0, within(15f));
        }

        prepare(16_000, 4, false, 1);
        float[] usual = run(kept, removed);
        filter = harmed;
        run(kept, removed);
        assertThat(errorDb(usual, run(kept, removed))).isLessThan(-25);
    }
}
