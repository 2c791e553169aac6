package org.hearken.realtime.internal.learn.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hearken.realtime.internal.learn.frames.FrameAnalyzer.POWER_SCALE;
import static org.hearken.realtime.internal.learn.model.Complex.entry;
import static org.hearken.realtime.internal.learn.model.Complex.real;
import static org.hearken.realtime.internal.learn.model.Complex.sum;
import static org.hearken.realtime.internal.learn.model.DrawnWindow.GRID;
import static org.hearken.realtime.internal.learn.model.DrawnWindow.PROBES;

import java.util.Arrays;
import org.hearken.realtime.internal.link.Acoustics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PosteriorTest {
    private static double voiceWeight(DrawnWindow drawn, int slot) {
        double all = sum(drawn.frames, age -> real(Math.exp(-age / Posterior.LATEST_FRAMES)))
                .re();
        double lately = Math.exp(-drawn.window.age(slot) / Posterior.LATEST_FRAMES) / all;
        double share = relevance(drawn, slot)
                / sum(drawn.frames, other -> real(relevance(drawn, other))).re();
        return drawn.cues.emphasis[slot] * ((1 - Posterior.LATEST_SHARE) * share + Posterior.LATEST_SHARE * lately);
    }

    private static double relevance(DrawnWindow drawn, int slot) {
        int latest = drawn.cues.talkers[drawn.window.slot(drawn.frames - 1)];
        return drawn.cues.talkers[slot] == latest ? 1 : Posterior.OTHER_TALKERS;
    }

    private static double noiseWeight(DrawnWindow drawn, int slot, int bin) {
        return 1
                / (1
                        + sum(drawn.microphones, m -> real(drawn.voiceVariance(m, slot, bin)))
                                        .re()
                                / Posterior.MASKING);
    }

    /** The expectation of one source's product between two microphones, given one frame. */
    private static Complex expected(DrawnWindow drawn, boolean ofVoice, int i, int j, int slot, int bin) {
        Complex first = real(0);
        Complex second = real(0);
        Complex uncertainty = real(0);
        for (int m = 0; m < drawn.microphones; m++) {
            double voice = drawn.voiceVariance(m, slot, bin);
            double noise = drawn.noiseVariance(m, slot, bin);
            Complex estimate = drawn.component(m, slot, bin).times((ofVoice ? voice : noise) / (voice + noise));
            Complex toFirst = entry(drawn.components.mixing, i, m, bin);
            Complex toSecond = entry(drawn.components.mixing, j, m, bin);
            first = first.plus(toFirst.times(estimate));
            second = second.plus(toSecond.times(estimate));
            uncertainty = uncertainty.plus(toFirst.times(toSecond.conjugate()).times(voice * noise / (voice + noise)));
        }
        return first.times(second.conjugate()).plus(uncertainty);
    }

    private static Complex mean(DrawnWindow drawn, boolean ofVoice, int i, int j, int bin) {
        double[] weights = new double[drawn.frames];
        Arrays.setAll(weights, slot -> ofVoice ? voiceWeight(drawn, slot) : noiseWeight(drawn, slot, bin));
        return sum(
                        drawn.frames,
                        slot -> expected(drawn, ofVoice, i, j, slot, bin).times(weights[slot]))
                .times(1 / Arrays.stream(weights).sum() / POWER_SCALE);
    }

    @ParameterizedTest
    @CsvSource({"1, 45", "3, 170", "5, 45"})
    void givesTheWeightedMeansOfBothSourcesExpectedProducts(int count, int frames) {
        DrawnWindow drawn = new DrawnWindow(count, frames, 1).withRandomParameters();
        Acoustics found = Acoustics.of(count, GRID);
        new Posterior(drawn.window, drawn.components).collect(drawn.cues, found.voice(), found.noise());

        for (int bin : PROBES) {
            for (int index = 0; index < count * count; index++) {
                int i = index / count;
                int j = index % count;
                assertThat(entry(found.voice(), i, j, bin).distance(mean(drawn, true, i, j, bin)))
                        .isLessThan(1e-3 / POWER_SCALE);
                assertThat(entry(found.noise(), i, j, bin).distance(mean(drawn, false, i, j, bin)))
                        .isLessThan(1e-3 / POWER_SCALE);
            }
        }
    }
}
