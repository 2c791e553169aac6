package org.hearken.realtime.internal.learn.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.hearken.realtime.internal.learn.frames.Bands;
import org.hearken.realtime.internal.learn.frames.FrameWindow;
import org.hearken.realtime.internal.learn.guide.Cues;
import org.hearken.realtime.internal.link.Acoustics;
import org.hearken.realtime.internal.link.Grid;
import org.hearken.realtime.internal.link.Layout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CautionTest {
    /** Beside a removed place, the model has made the noise as strong as the voice, and 10,000 times the floor. */
    @ParameterizedTest
    @CsvSource({"false, 200, 1", "false, 2000, 1", "true, 200, 0", "true, 2000, 1"})
    void givesTheVoiceItsLowTonesBackIfTheRemovedPlaceHasNone(boolean thin, double hertz, float noise) {
        Grid grid = Grid.of(Layout.of(16_000, 2, 1, 4, false));
        Cues cues = new Cues(new FrameWindow(2, grid.bins()), grid, new Bands(grid));
        cues.anyone = true;
        cues.disturbed = true;
        cues.opposed = true;
        cues.thinDisturbance = thin;
        Arrays.fill(cues.floor, 0.0002f);
        Acoustics acoustics = Acoustics.of(2, grid);
        for (int microphone = 0; microphone < 2; microphone++) {
            Arrays.fill(acoustics.voice().re(microphone, microphone), 1);
            Arrays.fill(acoustics.noise().re(microphone, microphone), 1);
        }

        new Caution(grid, new Components(2, grid.bins())).apply(cues, FrameWindow.CAPACITY, acoustics);

        int bin = grid.fineBin(hertz);
        assertThat(acoustics.noise().re(0, 0)[bin]).isCloseTo(noise, within(0.02f));
        assertThat(acoustics.voice().re(0, 0)[bin]).isGreaterThan(1.98f - noise);
    }
}
