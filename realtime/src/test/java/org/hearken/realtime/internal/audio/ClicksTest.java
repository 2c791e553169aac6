package org.hearken.realtime.internal.audio;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hearken.realtime.internal.link.Layout;
import org.hearken.realtime.internal.link.PostBands;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A sound is its power in all bands over the milliseconds since it began, above a floor of one. */
class ClicksTest {
    private static final DoubleUnaryOperator CLICK = ms -> 1000 * Math.exp(-ms / 8);
    private static final DoubleUnaryOperator SYLLABLE = ms -> ms < 150 ? 1000 : 0;
    private static final DoubleUnaryOperator SWELL = ms -> Math.pow(1000, Math.sin(Math.PI * ms / 200)) - 1;

    private final Layout layout = Layout.of(16_000, 1, 1, 4, false);
    private final Clicks clicks = new Clicks(layout, new PostBands(layout));
    private float scale = 1;

    /** Plays it so many times, with a pause before each, and returns the last one's gain in each millisecond. */
    private float[] play(DoubleUnaryOperator sound, int times) {
        float[] powers = new float[clicks.gains.length];
        float[] gains = new float[200];
        int step = 1000 * layout.quantum() / layout.sampleRateHz();
        for (int time = 0; time < times; time++) {
            for (int ms = -100; ms < gains.length; ms += step) {
                Arrays.fill(powers, scale * (float) (ms < 0 ? 1 : 1 + sound.applyAsDouble(ms)));
                clicks.hear(powers);
                Arrays.fill(gains, Math.max(0, ms), Math.max(0, ms + step), clicks.gains[10]);
            }
        }
        return gains;
    }

    @ParameterizedTest
    @ValueSource(floats = {1e-20f, 1, 1e15f})
    void theFirstClickPassesAndLaterOnesDoNotAtAnyLevel(float level) {
        scale = level;

        assertThat(play(CLICK, 1)).containsOnly(1);
        assertThat(play(CLICK, 10)[4]).isLessThan(0.05f);
    }

    @Test
    void abruptSyllablesAreLeftExactlyAsTheyAre() {
        for (int syllable = 0; syllable < 30; syllable++) {
            assertThat(play(SYLLABLE, 1)).containsOnly(1);
        }
    }

    @Test
    void amongClicksASyllableIsBackWithinATwentiethOfASecondAndASwellIsNotTouched() {
        play(CLICK, 60);
        float[] syllable = play(SYLLABLE, 1);

        assertThat(syllable[4]).isLessThan(0.05f);
        assertThat(syllable[50]).isGreaterThan(0.95f);
        assertThat(play(SWELL, 1)).containsOnly(1);
    }

    @Test
    void speechEndsTheCutsOnceTheClicksHaveStopped() {
        play(CLICK, 60);

        assertThat(play(SYLLABLE, 10)).containsOnly(1);
    }

    @Test
    void faintClicksBetweenLoudSoundsProveNothing() {
        for (int round = 0; round < 20; round++) {
            play(SWELL, 1);
            assertThat(play(ms -> CLICK.applyAsDouble(ms) / 20, 1)).containsOnly(1);
        }
    }

    @Test
    void forgettingTakesTheProofAway() {
        play(CLICK, 20);
        clicks.forget();

        assertThat(play(CLICK, 1)).containsOnly(1);
    }
}
