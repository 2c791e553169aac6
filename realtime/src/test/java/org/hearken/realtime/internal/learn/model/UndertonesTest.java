package org.hearken.realtime.internal.learn.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hearken.realtime.internal.learn.model.DrawnWindow.GRID;

import java.util.Arrays;
import org.hearken.realtime.internal.learn.frames.FrameAnalyzer;
import org.hearken.realtime.internal.learn.frames.FrameWindow;
import org.hearken.realtime.internal.link.Acoustics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The model has given the voice a power of one in every bin, and every other frame is a pause. */
class UndertonesTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "below the pitch,            90, 180, 1,    0.1,  0.03",
        "at the pitch,              160, 180, 1,    0.1,  1",
        "infrasound,                 20, 180, 1,    0.1,  1",
        "no pitch is known,          90,   0, 1,    0.1,  1",
        "silent in the pauses,       90, 180, 0,    0.1,  1",
        "fainter in the pauses,      90, 180, 0.3,  0.1,  0.5",
        "in a calm room,             90, 180, 0.01, 1e-4, 1"
    })
    void leavesTheVoiceAShareAndTheSumAsItIs(
            String name, double hertz, float pitchHz, float inPauses, float noise, float left) {
        FrameWindow window = new FrameWindow(1, GRID.bins());
        float[] activity = new float[40];
        float[] row = new float[GRID.bins()];
        for (int frame = 0; frame < activity.length; frame++) {
            activity[frame] = frame % 2;
            Arrays.fill(row, (float) Math.sqrt(FrameAnalyzer.POWER_SCALE * (frame % 2 == 0 ? inPauses : 2)));
            window.spectra.put(window.admit(frame), 0, row, new float[row.length]);
        }
        Acoustics acoustics = Acoustics.of(1, GRID);
        Arrays.fill(acoustics.voice().re(0, 0), 1);
        Arrays.fill(acoustics.noise().re(0, 0), noise);

        new Undertones(window.spectra, GRID).reclaim(pitchHz, activity, acoustics);

        int bin = GRID.fineBin(hertz);
        float voice = acoustics.voice().re(0, 0)[bin];
        assertThat(voice).as(name).isCloseTo(left, within(left == 1 ? 0.005f : 0.03f));
        assertThat(voice + acoustics.noise().re(0, 0)[bin]).isCloseTo(1 + noise, within(1e-5f));
    }
}
