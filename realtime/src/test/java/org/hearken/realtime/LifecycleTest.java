package org.hearken.realtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A live enhancer has one thread while it is open, and none after. */
@Isolated("counts the threads of the process")
class LifecycleTest {
    private final List<Thread> others = List.copyOf(Thread.getAllStackTraces().keySet());

    private List<Thread> learners() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().equals("hearken-learner") && !others.contains(thread))
                .toList();
    }

    @Test
    void onlyAnOpenEnhancerHasALearner() {
        Enhancer enhancer = Enhancer.prepare(EnhancerSettings.of(8000, 4));
        enhancer.reset();
        assertThat(learners()).hasSize(1);

        enhancer.close();
        assertThat(learners()).isEmpty();

        enhancer.reset();
        enhancer.relearn();
        enhancer.process(new float[4][800], new float[1][800], 800);
        assertThat(learners()).isEmpty();
        assertThat(enhancer.status().notices()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1, 0, false", "4, 1, true"})
    void aQuickStartLeavesNoTraceOfItsWarmUp(int microphones, int echoChannels, boolean dereverb) {
        EnhancerSettings settings = EnhancerSettings.of(8000, microphones)
                .withEchoChannels(echoChannels)
                .withDereverb(dereverb);
        float[][] input = new float[settings.inputs()][800];
        float[][] output = new float[1][800];
        input[0][100] = 0.5f;
        float[][] expected = new float[1][800];
        try (Enhancer enhancer = Enhancer.prepareQuickly(settings);
                Enhancer cold = Enhancer.prepare(settings.withPace(EnhancerSettings.Pace.REPEATABLE))) {
            enhancer.process(input, output, 800);
            cold.process(input, expected, 800);

            assertThat(learners()).hasSize(1);
            assertThat(output[0][100 + enhancer.latencyFrames()]).isGreaterThan(0.4f);
            assertThat(output[0]).containsExactly(expected[0], within(1e-6f));
        }
    }
}
