package org.hearken.latency.devices;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.hearken.latency.devices.Rig.Program;
import org.hearken.media.audio.AudioFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/**
 * Half an hour of 8 microphones at 48 kHz in periods of 128 frames, beside a process that only copies. It runs only when
 * named, with {@code -Dtest=SoakBenchmark}.
 *
 * <p>{@code soak.minutes} changes the length, {@code soak.jvm} adds JVM options, and {@code soak.garbage} adds that many
 * kilobytes of garbage a second, to compare collectors in a short run.
 */
@Isolated
class SoakBenchmark {
    private static final double PERIOD_MICROS = 128 / 0.048;

    @Test
    void keepsItsDeadlineAndItsHeap(@TempDir Path folder) throws Exception {
        double seconds = 60 * Double.parseDouble(System.getProperty("soak.minutes", "30"));
        List<String> names = List.of("engine", SoakRun.BASELINE);
        AudioFiles.write(
                folder.resolve("scene.wav"), 48000, Signals.scene(8, 15).mixture());
        try (JackRig rig = new JackRig(folder).startServer()) {
            List<Program> runs = new ArrayList<>();
            for (String name : names) {
                String options = "-Xlog:safepoint:file=" + name + ".pauses:uptimemillis:filecount=0 "
                        + System.getProperty("soak.jvm", "");
                runs.add(rig.java(String.join(
                        " ",
                        options.strip(),
                        SoakRun.class.getName(),
                        name,
                        Double.toString(seconds),
                        System.getProperty("soak.garbage", "0"))));
            }
            runs.get(0).process().waitFor((long) seconds, TimeUnit.SECONDS);
            for (int i = 0; i < runs.size(); i++) {
                runs.get(i).finish(0);
                System.out.println(names.get(i));
                rig.json(names.get(i) + ".json")
                        .asMap()
                        .forEach((key, value) -> System.out.printf("  %-22s %s%n", key, value));
            }

            JsonObject engine = rig.json("engine.json");
            assertThat(engine.get("adapted").getAsBoolean()).isTrue();
            // The JVM itself makes a few strings on whichever thread sets off a compilation.
            assertThat(engine.get("audio_thread_bytes").getAsLong()).isLessThan(16_384);
            assertThat(engine.get("live_heap_after_mb").getAsDouble())
                    .isLessThan(engine.get("live_heap_before_mb").getAsDouble() + 1);
            assertThat(engine.getAsJsonObject("callback_cpu_us").get("p99.9").getAsDouble())
                    .isLessThan(0.25 * PERIOD_MICROS);
        }
    }
}
