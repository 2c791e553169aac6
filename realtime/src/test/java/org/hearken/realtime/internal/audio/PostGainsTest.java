package org.hearken.realtime.internal.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.hearken.realtime.internal.link.Layout;
import org.hearken.realtime.internal.link.PostBands;
import org.hearken.realtime.internal.link.PostModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The model's noise has a power of 1 in the kept part and 10 in the removed one, and its voice 10 and 1. */
class PostGainsTest {
    private static final int BAND = 10;

    private final Layout layout = Layout.of(16_000, 4, 1, 4, false);
    private final PostLevels levels = new PostLevels(layout, new PostBands(layout));
    private final PostGains gains = new PostGains(layout, new PostBands(layout));
    private final PostModel model = new PostModel(layout);

    /** Lets the gains settle on two powers, with the model and the sound both scaled. */
    private float keptGain(double keptPower, double removedPower, float scale) {
        Arrays.fill(model.noise.kept, scale);
        Arrays.fill(model.noise.removed, 10 * scale);
        Arrays.fill(model.voice.kept, 10 * scale);
        Arrays.fill(model.voice.removed, scale);
        for (int quantum = 0; quantum < 500; quantum++) {
            levels.observe(flat(keptPower * scale), flat(0), flat(0), flat(removedPower * scale));
            levels.update(model);
            gains.update(model, levels);
        }
        return gains.gains[Parts.KEPT][BAND];
    }

    private float[] flat(double power) {
        float[] row = new float[layout.postBins()];
        Arrays.fill(row, (float) Math.sqrt(power));
        return row;
    }

    @Test
    void lowersAPauseAndPassesBothPartsOfALoudVoice() {
        assertThat(keptGain(1, 10, 1)).isBetween(0.1f, 0.25f);
        assertThat(gains.gains[Parts.REMOVED][BAND]).isLessThan(0.01f);

        assertThat(keptGain(10_001, 1010, 1)).isCloseTo(1, within(0.02f));
        assertThat(gains.gains[Parts.REMOVED][BAND]).isBetween(0.95f, 1f);
    }

    @Test
    void lowersASwellOfBothPartsTheMoreTheNoiseIsKnownToComeAndGo() {
        float inSteadyNoise = keptGain(10, 1000, 1);
        model.passingShare = 0.3f;

        assertThat(inSteadyNoise).isGreaterThan(0.8f);
        assertThat(keptGain(10, 1000, 1)).isLessThan(0.25f);
        assertThat(keptGain(100, 20, 1)).isGreaterThan(0.95f);
    }

    @Test
    void givesBackNothingOfABurstInAllBands() {
        model.passingShare = 0.3f;
        keptGain(1000, 100_000, 1);

        assertThat(gains.gains[Parts.REMOVED][BAND]).isLessThan(0.05f);
    }

    @ParameterizedTest
    @ValueSource(floats = {1e-14f, 1e-7f, 100})
    void theLevelOfTheSoundChangesNoGain(float scale) {
        float usual = keptGain(2, 12, 1);
        levels.forget();

        assertThat(keptGain(2, 12, scale)).isCloseTo(usual, within(1e-3f));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e36, Double.POSITIVE_INFINITY, Double.NaN})
    void staysBoundedOnAnyPowerAndRecovers(double power) {
        float usual = keptGain(2, 12, 1);

        assertThat(keptGain(power, power, 1)).isBetween(0f, 1.5f);
        assertThat(gains.gains[Parts.REMOVED][BAND]).isBetween(0f, 1f);
        for (int second = 0; second < 5; second++) {
            keptGain(2, 12, 1);
        }
        assertThat(keptGain(2, 12, 1)).isCloseTo(usual, within(1e-3f));
    }
}
