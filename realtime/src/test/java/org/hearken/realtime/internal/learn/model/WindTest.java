package org.hearken.realtime.internal.learn.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.hearken.core.numerics.field.MatrixField;
import org.hearken.realtime.internal.link.Acoustics;
import org.hearken.realtime.internal.link.Grid;
import org.hearken.realtime.internal.link.Layout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindTest {
    /** The voice's covariance is a sound that is the same at every microphone, plus gusts that are unrelated. */
    @ParameterizedTest
    @CsvSource({"2, 1, 0", "2, 0, 1", "2, 1, 0.5", "4, 1, 0", "4, 0, 1", "4, 1, 1", "8, 1e-12, 3e-12", "4, 0, 0"})
    void movesWhatIsNotCoherentFromTheLowTonesOfTheVoiceToTheNoise(int microphones, float sound, float gusts) {
        Grid grid = Grid.of(Layout.of(16_000, microphones, 1, 4, false));
        Acoustics acoustics = Acoustics.of(microphones, grid);
        MatrixField voice = acoustics.voice();
        for (int i = 0; i < microphones; i++) {
            for (int j = 0; j < microphones; j++) {
                Arrays.fill(voice.re(i, j), sound + (i == j ? gusts : 0));
            }
        }

        new Wind(grid, microphones).reclaim(acoustics);

        double whole = sound + gusts;
        int low = grid.fineBin(60);
        assertThat((double) voice.re(0, 0)[low] + acoustics.noise().re(0, 0)[low])
                .isCloseTo(whole, within(1e-6 * whole));
        double incoherent = voice.re(0, 0)[low] - voice.re(1, 0)[low];
        assertThat(incoherent).isBetween(-1e-6 * whole, 0.1 * gusts + 1e-6 * whole);
        if (gusts == 0) {
            assertThat((double) voice.re(0, 0)[low]).isCloseTo(sound, within(1e-5 * whole));
        }
        assertThat((double) voice.re(0, 0)[grid.fineBin(1000)]).isCloseTo(whole, within(0.01 * whole));
    }

    @Test
    void makesTheLowTonesOfTheNoiseUnrelatedAndDealsOutTheirPower() {
        Grid grid = Grid.of(Layout.of(16_000, 3, 1, 4, false));
        MatrixField noise = Acoustics.of(3, grid).noise();
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                Arrays.fill(noise.re(i, j), i == j ? 2 : 1);
            }
        }
        float[] exposures = {0.7f, 0.3f, 0};

        new Wind(grid, 3).scatter(exposures, noise);

        for (int hertz : new int[] {60, 450, 1200, 3000}) {
            int bin = grid.fineBin(hertz);
            float share = hertz > 1500 ? 0 : (float) (0.98 / (1 + Math.pow(grid.hertz(bin) / 450, 4)));
            for (int i = 0; i < 3; i++) {
                assertThat(noise.re(i, i)[bin]).isCloseTo(2 * (1 - share) + 6 * share * exposures[i], within(1e-5f));
                assertThat(noise.re(i, (i + 1) % 3)[bin]).isCloseTo(1 - share, within(1e-5f));
            }
        }
    }
}
