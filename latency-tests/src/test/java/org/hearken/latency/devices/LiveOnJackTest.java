package org.hearken.latency.devices;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hearken.latency.devices.Rig.Program;
import org.hearken.media.metrics.SiSdr;
import org.hearken.media.room.Scene;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands, as processes, against a private JACK server. */
@Order(1) // Plays in real time, so the others run meanwhile.
class LiveOnJackTest {
    @TempDir
    Path folder;

    @Test
    void enhancesEightChannelsWithExactlyTheDelayThatItReports() throws Exception {
        try (JackRig rig = new JackRig(folder).startServer()) {
            Program live = rig.hearken("live --backend jack --channels 8 --report report.json");
            Scene scene = Signals.scene(8, 10);
            live.awaitOutput("Running");
            int toldTheGraph = latency(rig, "hearken:out_1", "capture");
            // At first the microphone passes through, which makes for a sharp match.
            float[][] opening = Stream.of(scene.mixture())
                    .map(channel -> Arrays.copyOf(channel, 24000))
                    .toArray(float[][]::new);
            float[][] tape = rig.playThroughHearken(opening);
            int delay = Signals.find(Arrays.copyOf(tape[0], 12000), tape[1]);
            Signals.assertCleaner("JACK", 3, () -> {
                float[] output = rig.playThroughHearken(scene.mixture())[1];
                return scene.gainDb(Arrays.copyOfRange(output, delay, output.length), 5);
            });
            live.stop().finish(0);
            assertThat(delay).isEqualTo(toldTheGraph).isEqualTo(engineFrames(rig.json("report.json")));
        }
    }

    @Test
    void connectsFollowsThePeriodAndComesBackWithinThreeSecondsOfItsServer() throws Exception {
        try (JackRig rig = new JackRig(folder).startServer()) {
            Program live = rig.hearken("live --connect --mics 3-4 --strength 0").awaitOutput("Running");
            assertThat(rig.run("jack_lsp -c hearken"))
                    .contains("hearken:in_1\n   system:capture_3\n", "hearken:out_2\n   system:playback_2\n");
            int delay = latency(rig, "hearken:out_1", "capture") - latency(rig, "system:capture_3", "capture");
            assertThat(latency(rig, "hearken:in_1", "playback") - latency(rig, "system:playback_1", "playback"))
                    .isEqualTo(delay);

            rig.run("jack_bufsize 1024");
            assertPassesUnchanged(rig, delay);

            rig.stopServer();
            live.awaitOutput("Lost the device 'system'");
            rig.startServer();
            long returned = System.nanoTime();
            // Said once the callback runs again.
            live.awaitOutput("Reopened");
            double seconds = (System.nanoTime() - returned) / 1e9;
            System.out.printf("Sound was back %.2f s after JACK%n", seconds);
            assertThat(seconds).isLessThan(3);
            assertThat(rig.run("jack_lsp -c hearken:in_2")).contains("system:capture_4");
            assertPassesUnchanged(rig, delay);
            live.stop().finish(0);
        }
    }

    @Test
    void measuresALoopAsOnePeriodAndTheEngine() throws Exception {
        try (JackRig rig = new JackRig(folder).startServer()) {
            rig.startLoop();
            rig.hearken("latency --in loop --seconds 2 --report report.json").finish(0);
            JsonObject report = rig.json("report.json");
            assertThat(report.get("round_trip_frames").getAsInt()).isEqualTo(128 + engineFrames(report));
            assertThat(report.get("jitter_ms").getAsDouble()).isZero();
            assertThat(report.get("probes_returned").getAsInt()).isEqualTo(8);
        }
    }

    private static void assertPassesUnchanged(JackRig rig, int delay) throws Exception {
        float[][] tape = rig.playThroughHearken(Signals.tones(0.5, 1234, 777));
        float[] output = Arrays.copyOfRange(tape[1], delay, tape[1].length);
        assertThat(SiSdr.db(tape[0], output, 4800, output.length)).isGreaterThan(40);
    }

    private static int engineFrames(JsonObject report) {
        return (int) Math.round(report.get("algorithmic_latency_ms").getAsDouble() * 48);
    }

    private static int latency(JackRig rig, String port, String direction) throws Exception {
        String listing = rig.run("jack_lsp -l " + port);
        Matcher range =
                Pattern.compile(direction + " latency = \\[ \\d+ (\\d+) ]").matcher(listing);
        assertThat(range.find()).as(listing).isTrue();
        return Integer.parseInt(range.group(1));
    }
}
