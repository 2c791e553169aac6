package org.hearken.latency.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.hearken.core.numerics.fastmnmf.FastMnmf;
import org.hearken.core.numerics.kernel.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * The batch core's bars for speed and memory, on an idle machine with two cores or more. It runs only when named, with
 * {@code -Dtest=SeparationBenchmark}. {@code peer.ms} gives pyroomacoustics' time for the same iteration.
 */
@Isolated
class SeparationBenchmark {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    /** Milliseconds, by the size or else by the method's name. */
    private static Map<String, Double> measure(Class<?> benchmark) throws RunnerException {
        OptionsBuilder options = new OptionsBuilder();
        options.include(benchmark.getName() + "\\.")
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MILLISECONDS)
                .warmupIterations(3)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(3)
                .measurementTime(TimeValue.seconds(1))
                .forks(1)
                .shouldFailOnError(true)
                .jvmArgs("@../config/jvm.options", "--add-modules=jdk.incubator.vector");
        Map<String, Double> times = new HashMap<>();
        for (RunResult result : new Runner(options.build()).run()) {
            String name = Objects.requireNonNullElse(
                    result.getParams().getParam("size"),
                    result.getPrimaryResult().getLabel());
            times.put(name, result.getPrimaryResult().getScore());
        }
        return times;
    }

    @Test
    void anIterationScalesWithThreadsAndLength() throws RunnerException {
        Map<String, Double> times = measure(Iteration.class);
        double alone = times.get("10 1");
        assertSoftly(softly -> {
            softly.assertThat(alone / times.get("10 2"))
                    .as("two threads against one")
                    .isGreaterThan(1.7);
            softly.assertThat(times.get("100 1") / alone)
                    .as("ten times the length")
                    .isLessThan(12);
            Integer peer = Integer.getInteger("peer.ms");
            if (peer != null) {
                softly.assertThat(peer / alone).as("against pyroomacoustics").isGreaterThan(40);
            }
        });
    }

    @Test
    void fieldsBeatEjml() throws RunnerException {
        Map<String, Double> times = measure(SmallMatrices.class);
        assertThat(times.get("fieldInverse")).isLessThan(times.get("ejmlInverse"));
        assertThat(times.get("fieldEigen")).isLessThan(times.get("ejmlEigen"));
    }

    @Test
    void memoryGrowsLinearlyAndIteratingNeedsNone() {
        FastMnmf model = Iteration.model(10, Workers.CALLER);
        model.refresh();
        model.iterate(200);
        long iterating = allocatedBy(() -> model.iterate(5));
        long shorter = allocatedBy(() -> Iteration.model(10, Workers.CALLER));
        long longer = allocatedBy(() -> Iteration.model(100, Workers.CALLER));
        System.out.printf("10 s: %d MB; 100 s: %d MB; iterating: %d bytes%n", shorter >> 20, longer >> 20, iterating);
        assertThat(longer).isLessThan(10 * shorter);
        assertThat(iterating).isZero();
    }

    private static long allocatedBy(Runnable work) {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        work.run();
        return THREADS.getCurrentThreadAllocatedBytes() - before;
    }
}
