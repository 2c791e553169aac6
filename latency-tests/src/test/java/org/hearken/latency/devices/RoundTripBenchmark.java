package org.hearken.latency.devices;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code hearken latency} round each server's own loop. It runs only when named, with {@code -Dtest=}. */
@Isolated
class RoundTripBenchmark {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "PULSEAUDIO, java, 512, 25",
        "PULSEAUDIO, java, 1024, 40",
        "PULSEAUDIO, java, 4096, 140",
        "PIPEWIRE, pulse, 1024, 50"
    })
    void throughASoundServer(PulseRig.Server server, String backend, int buffer, double mostMs) throws Exception {
        try (PulseRig rig = new PulseRig(folder, server, 2)) {
            rig.startServer().environment.put("PULSE_SOURCE", "out.monitor");
            assertThat(measure(rig, server.toString(), "--backend " + backend + " --buffer " + buffer))
                    .isLessThan(mostMs);
        }
    }

    @Test
    void throughJack() throws Exception {
        try (JackRig rig = new JackRig(folder).startServer()) {
            assertThat(measure(rig.startLoop(), "JACK", "--in loop")).isLessThan(7);
        }
    }

    private static double measure(Rig rig, String server, String flags) throws Exception {
        rig.hearken("latency --report report.json " + flags).finish(0);
        JsonObject report = rig.json("report.json");
        System.out.printf(
                "%s %s: round trip %.1f ms, estimated %.1f ms, jitter %.2f ms, dropouts %s%n",
                server,
                flags,
                report.get("round_trip_ms").getAsDouble(),
                report.get("estimated_latency_ms").getAsDouble(),
                report.get("jitter_ms").getAsDouble(),
                report.get("dropouts"));
        return report.get("round_trip_ms").getAsDouble();
    }
}
