package org.hearken.latency.devices;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.hearken.app.internal.plugin.engine.PluginEngine;
import org.hearken.latency.devices.SteeredHost.Answer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** How long the plugin keeps a host that plays periods of 128 frames at 48 kHz in real time, at a real-time priority if it may. */
@Isolated
class PluginBenchmark {
    private static final double PERIOD_MICROS = 1e6 * 128 / 48000;
    private static final String TWENTY_SECONDS = "play 960000 128";

    @TempDir
    Path folder;

    @Test
    void theBridgeTakesATwentiethOfAPeriodAtMost() throws Exception {
        try (Rig rig = new Rig(folder)) {
            PluginBuild.install(rig);
            Answer bridge = measure(rig, StandInEngine.class, 8);
            measure(rig, PluginEngine.class, 4);
            assertThat(bridge.meanMicros()).isLessThan(0.05 * PERIOD_MICROS);
        }
    }

    private static Answer measure(Rig rig, Class<?> engine, int microphones) throws Exception {
        SteeredHost host = new SteeredHost(
                rig,
                PluginBuild.bench(rig, "", engine),
                48000,
                Signals.scene(microphones, 10).mixture(),
                1);
        host.tell("priority 10");
        host.playUntilActive();
        double lateBeforeMs = host.tell(TWENTY_SECONDS).lateMs();
        Answer answer = host.tell(TWENTY_SECONDS);
        int priority = SteeredHost.priority(host.engine());
        host.finish();
        double lateMs = answer.lateMs() - lateBeforeMs;
        System.out.printf(
                "%s, %d microphones, priority %d: mean %.1f%%, median %.1f%%, 99th percentile %.1f%% of a period; late for %.0f ms%n",
                engine.getSimpleName(),
                microphones,
                priority,
                100 * answer.meanMicros() / PERIOD_MICROS,
                100 * answer.medianMicros() / PERIOD_MICROS,
                100 * answer.slowMicros() / PERIOD_MICROS,
                lateMs);
        // A block that is not waited for costs nothing, and would flatter the figures.
        assertThat(lateMs).as("ms late of 20,000").isLessThan(200);
        return answer;
    }
}
