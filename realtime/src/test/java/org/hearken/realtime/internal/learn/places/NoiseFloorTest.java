package org.hearken.realtime.internal.learn.places;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.hearken.realtime.internal.learn.frames.FrameAnalyzer;
import org.hearken.realtime.internal.link.Grid;
import org.hearken.realtime.internal.link.Layout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NoiseFloorTest {
    private static final Grid GRID = Grid.of(Layout.of(16_000, 1, 1, 4, false));
    private static final int BINS = 257;
    private static final double BIN_HZ = 31.25;
    private static final int NOTE = 32;

    private final NoiseFloor floor = new NoiseFloor(BINS, BIN_HZ);

    private void hear(double seconds, float broad, float note) {
        hear(seconds, broad, note, false);
    }

    private void hear(double seconds, float broad, float note, boolean vowel) {
        float[] power = new float[BINS];
        Arrays.fill(power, broad * FrameAnalyzer.POWER_SCALE);
        power[NOTE] += note * FrameAnalyzer.POWER_SCALE;
        for (int frame = 0; frame < seconds * 62.5; frame++) {
            floor.add(power);
            if (!vowel) {
                floor.interrupt();
            }
        }
    }

    private float atTheNote() {
        float[] out = new float[GRID.bins()];
        floor.copyTo(GRID, out);
        return out[GRID.fineBin(NOTE * BIN_HZ)];
    }

    @Test
    void setsNoLimitBeforeItHasHeardAnything() {
        assertThat(atTheNote()).isInfinite();
    }

    @Test
    void believesSteadyNoiseWithinHalfASecond() {
        hear(0.5, 1, 0);
        assertThat(atTheNote()).isCloseTo(1, withinPercentage(1));
    }

    @Test
    void doubtsADipBetweenTheFirstSyllablesUntilThereIsALull() {
        hear(0.4, 100, 0);
        hear(0.1, 1, 0);
        hear(0.4, 100, 0);
        assertThat(atTheNote()).isLessThan(0.1f);

        hear(0.8, 1, 0);
        assertThat(atTheNote()).isCloseTo(1, withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 4, 6})
    void goesOnDoubtingWhileTheFirstSentenceHasNoPause(double seconds) {
        hear(0.4, 100, 0);
        hear(0.1, 1, 0);
        hear(seconds - 0.5, 100, 0);
        float doubted = atTheNote();
        floor.believe();

        assertThat(doubted).isLessThan(atTheNote() / 3);
    }

    @Test
    void ignoresASentenceRisesWithLastingNoiseAndFallsAtOnce() {
        hear(20, 1, 0);
        hear(4, 100, 0);
        assertThat(atTheNote()).isCloseTo(1, withinPercentage(1));

        hear(4, 100, 0);
        assertThat(atTheNote()).isCloseTo(100, withinPercentage(1));
        assertThat(floor.heardHeldNote()).isFalse();

        hear(1, 1, 0);
        assertThat(atTheNote()).isCloseTo(1, withinPercentage(1));
    }

    @Test
    void aVowelTooLowToShowPeaksIsAlsoHeldForABreath() {
        hear(5, 1, 0);
        hear(12, 100, 0, true);
        assertThat(atTheNote()).isCloseTo(1, withinPercentage(1));
        assertThat(floor.heardHeldNote()).isTrue();

        hear(5, 100, 0, true);
        assertThat(atTheNote()).isCloseTo(100, withinPercentage(1));
    }

    @Test
    void takesAToneForNoiseOnlyWhenNoBreathCouldHoldIt() {
        hear(5, 1, 0);
        hear(12, 1, 1000);
        assertThat(atTheNote()).isLessThan(3);

        hear(5, 1, 1000);
        assertThat(atTheNote()).isCloseTo(1001, withinPercentage(1));
    }
}
