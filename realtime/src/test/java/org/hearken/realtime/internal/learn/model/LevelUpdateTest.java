package org.hearken.realtime.internal.learn.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.hearken.realtime.internal.learn.model.DrawnWindow.GRID;
import static org.hearken.realtime.internal.learn.model.DrawnWindow.PROBES;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LevelUpdateTest {
    private static final float WEIGHT = 10;

    private final DrawnWindow drawn = new DrawnWindow(4, 1, 1);
    private final Components components = drawn.components;

    /** Fits a frame whose powers are just those that the model expects at two levels, with a voice in one component. */
    private void fit(float voice, float noise, float active) {
        Activity activity = new Activity(drawn.window, GRID, drawn.bands, components);
        for (float[] band : activity.voice) {
            band[0] = active;
        }
        for (int m = 0; m < components.count; m++) {
            float weight = m == 0 ? WEIGHT : 0;
            Arrays.fill(components.voiceWeights[m], weight);
            Arrays.fill(components.noiseShares[m], 1);
            Arrays.fill(components.powers[m][0], voice * weight + noise);
        }
        Arrays.fill(components.voiceLevels[0], 1);
        Arrays.fill(components.noiseLevels[0], 1);
        LevelUpdate update = new LevelUpdate(components, drawn.bands, activity);
        update.refresh();
        for (int step = 0; step < 8; step++) {
            update.step(0, drawn.cues);
        }
    }

    /** The belief that the noise is steady holds its level back a little. */
    @ParameterizedTest
    @CsvSource({"3, 1", "1000, 1", "100, 20"})
    void findsTheLevelsThatMadeThePowers(float voice, float noise) {
        fit(voice, noise, 1e6f);
        for (int bin : PROBES) {
            assertThat(components.voiceLevels[0][bin]).isCloseTo(voice, withinPercentage(5));
            assertThat(components.noiseLevels[0][bin]).isCloseTo(noise, withinPercentage(15));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLoneTalkerIsHeldToTheActivityButNotInTheLowBandsBesideARemovedPlace(boolean opposed) {
        drawn.cues.oneTalker = true;
        drawn.cues.opposed = opposed;
        fit(100, 1, 0);

        assertThat(components.voiceLevels[0][GRID.fineBin(2000)]).isLessThan(1);
        assertThat(components.voiceLevels[0][GRID.fineBin(500)] > 90).isEqualTo(opposed);
    }

    @ParameterizedTest
    @CsvSource({"0, false, 17, 21", "0.5, false, 1, 10", "0.5, true, 17, 21"})
    void theNoiseMayBurstBesideALoneTalkerButNotWithinAVowelUnlessItIsWind(
            float voicing, boolean windy, float least, float most) {
        drawn.cues.oneTalker = true;
        drawn.cues.voicing[0] = voicing;
        drawn.cues.windy = windy;
        fit(0, 20, 1e6f);

        assertThat(components.noiseLevels[0][GRID.fineBin(500)]).isBetween(least, most);
    }

    @ParameterizedTest
    @ValueSource(floats = {0, 1, 30})
    void noiseOrSilenceLeavesNoVoiceButNeverAVarianceOfZero(float noise) {
        fit(0, noise, 1e6f);
        for (int bin : PROBES) {
            assertThat(components.voiceLevels[0][bin]).isPositive().isLessThan(0.01f * (1 + noise) / WEIGHT);
            assertThat(components.noiseLevels[0][bin]).isPositive().isFinite();
        }
    }
}
