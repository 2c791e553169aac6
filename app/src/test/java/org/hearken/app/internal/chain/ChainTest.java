package org.hearken.app.internal.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hearken.app.internal.chain.Chains.RATE;
import static org.hearken.media.room.Scene.CENTRE;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hearken.media.room.Scene;
import org.hearken.media.room.Sounds;
import org.hearken.realtime.Enhancer;
import org.hearken.realtime.EnhancerSettings.Pace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChainTest {
    private static final Scene SCENE = scene(0);

    private static Scene scene(int seed) {
        return Scene.builder(RATE, 4)
                .seed(seed)
                .microphones(CENTRE.line(2, 0.1))
                .talker(Sounds.WOMAN, CENTRE.toward(30, 0.5))
                .noise(Sounds.MACHINE, CENTRE.toward(150, 1), 3)
                .build();
    }

    private static double rms(float[] sound, int from, int to) {
        return Math.sqrt(IntStream.range(from, to)
                .mapToDouble(n -> sound[n] * sound[n])
                .average()
                .orElseThrow());
    }

    /** The third difference hides a low hum, and shows a step at twice its size. */
    private static double greatestStep(float[] sound) {
        return IntStream.range(3, sound.length)
                .mapToDouble(n -> Math.abs(sound[n] - 3 * sound[n - 1] + 3 * sound[n - 2] - sound[n - 3]) / 2)
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"voice, 0", "booth, 0", "hearing, 0", "hearing, 1", "hearing, 2"})
    void noControlClicks(String preset, int seed) throws IOException {
        Scene scene = scene(seed);
        List<Consumer<Enhancer>> changes = List.of(
                engine -> engine.setBypassed(true),
                engine -> engine.setBypassed(false),
                engine -> engine.setSoloRemoved(true),
                engine -> engine.setSoloRemoved(false),
                engine -> engine.setStrengthDb(0),
                engine -> engine.setStrengthDb(40),
                engine -> engine.setFrozen(false),
                Enhancer::followOtherVoice,
                engine -> engine.setFrozen(true),
                Enhancer::relearn);
        int stretch = 2411;
        // The howl guard may take the sudden hum for a loop, and needs these stretches to find that it is none.
        int lead = 24;
        float[] heard = new float[(changes.size() + lead) * stretch];
        try (Chain chain = Chains.of(2, "--preset", preset)) {
            float[][] output = new float[2][scene.frames()];
            chain.process(scene.mixture(), output, scene.frames());
            assertThat(chain.enhancer().status().adapted()).isTrue();
            chain.enhancer().setFrozen(true);
            float[][] hum = new float[2][stretch];
            for (int step = -lead; step < changes.size(); step++) {
                int start = (step + lead) * stretch;
                for (int n = 0; n < stretch; n++) {
                    hum[0][n] = (float) (0.1 * Math.sin(2 * Math.PI * 130 * (start + n) / RATE));
                    hum[1][n] = -hum[0][n];
                }
                if (step >= 0) {
                    changes.get(step).accept(chain.enhancer());
                }
                chain.process(hum, output, stretch);
                System.arraycopy(output[0], 0, heard, start, stretch);
            }
        }
        float[] steered = Arrays.copyOfRange(heard, lead * stretch - 10, heard.length);
        DoubleSummaryStatistics levels = IntStream.rangeClosed(1, 3)
                .mapToDouble(step -> rms(steered, step * stretch - stretch / 2, step * stretch))
                .summaryStatistics();
        assertThat(levels.getMax() - levels.getMin())
                .as("the controls change the level")
                .isGreaterThan(0.005);
        assertThat(greatestStep(steered)).isLessThan(0.002);
    }

    @ParameterizedTest
    @ValueSource(strings = {"hearing", "booth"})
    void theAudioThreadAllocatesNothingWhileItIsRecorded(String preset, @TempDir Path takes) throws IOException {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        float[][] input = {SCENE.mixture()[0], SCENE.mixture()[1].clone()};
        input[1][100] = 1;
        float[][] output = new float[2][RATE];
        try (Chain chain = Chains.of(Pace.LIVE, 2, "--preset", preset, "--ceiling=-20", "--record", takes.toString())) {
            // The least of several rounds, because the JVM itself allocates when it swaps compiled code.
            long least = Long.MAX_VALUE;
            for (int round = 0; round < 5; round++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                chain.process(input, output, RATE);
                least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
            }
            assertThat(least).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
    void aLoopThroughTheWholeHearingChainIsTamedWithinASecond(int seed) throws IOException {
        Scene scene = scene(seed);
        int delay = 80;
        float[] heard = new float[scene.frames()];
        float[][] input = new float[2][delay];
        float[][] output = new float[2][delay];
        try (Chain chain = Chains.of(2, "--preset", "hearing", "--gain", "20")) {
            for (int start = 0; start < heard.length; start += delay) {
                for (int ear = 0; ear < 2; ear++) {
                    for (int n = 0; n < delay; n++) {
                        input[ear][n] =
                                0.02f * scene.mixture()[ear][start + n] + (start < RATE ? 0 : 0.25f * output[ear][n]);
                    }
                }
                chain.process(input, output, delay);
                System.arraycopy(output[0], 0, heard, start, delay);
                if (start == 5 * RATE / 2) {
                    assertThat(chain.notices()).anyMatch(notice -> notice.contains("howling"));
                }
            }
        }
        double open = 0.2 * rms(scene.mixture()[0], 0, heard.length);
        assertThat(rms(heard, RATE, 3 * RATE / 2)).isGreaterThan(3 * open);
        assertThat(rms(heard, 2 * RATE, heard.length)).isBetween(0.03 * open, open);
    }

    @Test
    void theHearingChainCancelsTheFeedbackOfBothEarsAndReportsIt() throws IOException {
        int delay = 80;
        float[][] input = new float[2][delay];
        float[][] output = new float[2][delay];
        double roomEnergy = 0;
        double heardEnergy = 0;
        try (Chain chain = Chains.of(2, "--preset", "hearing", "--gain", "20", "--strength", "0")) {
            for (int start = 0; start < 8 * RATE; start += delay) {
                for (int n = 0; n < delay; n++) {
                    int frame = (start + n) % SCENE.frames();
                    float left = 0.02f * SCENE.mixture()[0][frame];
                    input[0][n] = left + 0.4f * output[0][n] + 0.05f * output[1][n];
                    input[1][n] = 0.02f * SCENE.mixture()[1][frame] - 0.3f * output[1][n];
                    roomEnergy += start < 6 * RATE ? 0 : left * left;
                    heardEnergy += start < 6 * RATE ? 0 : output[0][n] * output[0][n];
                }
                chain.process(input, output, delay);
            }
            assertThat(10 * Math.log10(heardEnergy / roomEnergy)).isBetween(19.0, 21.0);
            assertThat(chain.notices()).anyMatch(notice -> notice.contains("being cancelled"));
            assertThat(chain.conclude()).containsEntry("cancels_feedback", true);
        }
    }
}
