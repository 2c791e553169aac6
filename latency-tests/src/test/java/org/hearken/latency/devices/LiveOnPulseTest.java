package org.hearken.latency.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hearken.latency.devices.PulseRig.Recording;
import org.hearken.latency.devices.PulseRig.Server;
import org.hearken.latency.devices.Rig.Program;
import org.hearken.media.room.Scene;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands, as processes, against a private sound server. */
@Order(1) // Plays in real time, so the others run meanwhile.
class LiveOnPulseTest {
    /** With a strength of 0 the first microphone passes unchanged. */
    private static final String PLAIN = "live --buffer 4096 --strength 0";

    @TempDir
    Path folder;

    @Test
    void makesTheVoiceAtLeastFiveDecibelsCleaner() throws Exception {
        try (PulseRig rig = new PulseRig(folder, Server.PULSEAUDIO, 4)) {
            Program live = rig.startServer().hearken("live --buffer 4096");
            Scene scene = Signals.scene(4, 12);
            live.awaitOutput("Running: 4 of the channels of 'default'");
            Signals.assertCleaner("PulseAudio", 5, () -> {
                Recording recording = rig.record("out.monitor");
                rig.play("mic", scene.mixture()).finish(0);
                recording.next(0.5);
                return Signals.gainDb(scene, recording.samples(), 5);
            });
            live.stop().finish(0);
        }
    }

    @Test
    void picksChannelsAndComesBackWithinThreeSecondsOfItsServer() throws Exception {
        try (PulseRig rig = new PulseRig(folder, Server.PULSEAUDIO, 6)) {
            rig.startServer();
            float[][] tones = Signals.tones(20, 300, 500, 700, 900, 1100, 1300);
            Program live =
                    rig.hearken(PLAIN + " --mics 2-5 --report report.json").awaitOutput("Running: 4 of");
            rig.play("mic", tones);
            Recording before = rig.record("out.monitor");
            float[] heard = before.awaitTone(500);
            assertThat(Signals.amplitude(heard, 300)).isLessThan(0.002);

            rig.stopServer();
            live.awaitOutput("Lost the input").awaitOutput("Lost the output");
            rig.startServer();
            long returned = System.nanoTime();
            rig.play("mic", tones);
            rig.record("out.monitor").awaitSound();
            double seconds = (System.nanoTime() - returned) / 1e9;
            System.out.printf("Sound was back %.2f s after PulseAudio%n", seconds);
            assertThat(seconds).isLessThan(3);

            live.awaitOutput("Reopened the input").awaitOutput("Reopened the output");
            assertThat(live.stop().finish(0)).contains("Stopped after");
            JsonObject report = rig.json("report.json");
            assertThat(report.get("reconnections").getAsInt()).isGreaterThanOrEqualTo(2);
            assertThat(report.get("frames_lost").getAsLong()).isPositive();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"java", "pulse"})
    void staysSilentWhileItsMicrophoneIsUnpluggedThoughTheServerOffersAnother(String backend) throws Exception {
        try (PulseRig rig = new PulseRig(folder, Server.PULSEAUDIO, 2)) {
            rig.startServer().addSink("laptop", 2);
            rig.run("pactl set-default-source laptop.monitor");
            Program live = rig.hearken(PLAIN + " --backend " + backend).awaitOutput("Running");
            rig.play("laptop", Signals.tones(30, 900, 900));
            Program player = rig.play("mic", Signals.tones(30, 500, 500));
            Recording recording = rig.record("out.monitor");
            recording.awaitSound();

            player.stop();
            rig.unplug();
            live.awaitOutput("Lost the input");
            recording.next(0.5);
            assertThat(Signals.peak(recording.next(1))).isZero();

            rig.plugIn();
            rig.play("mic", Signals.tones(10, 500, 500));
            recording.awaitTone(500);
        }
    }

    @ParameterizedTest
    @EnumSource
    void offersAVirtualMicrophoneUntilItStops(Server server) throws Exception {
        try (PulseRig rig = new PulseRig(folder, server, 2)) {
            rig.startServer();
            Program killed = rig.hearken(PLAIN + " --virtual-mic").awaitOutput("Running");
            killed.process().destroyForcibly().waitFor();

            Program live = rig.hearken(PLAIN + " --virtual-mic --rate 16000 --out-rate 48000")
                    .awaitOutput("Running");
            assertThat(rig.run("pactl list sources")).containsOnlyOnce("Description: Hearken\n");
            rig.play("mic", Signals.tones(20, 500, 900));
            Recording call = rig.record("hearken");
            call.awaitTone(500);

            live.stop().finish(0);
            assertThat(rig.run("pactl list short sources") + rig.run("pactl list short modules"))
                    .doesNotContain("hearken");
        }
    }

    @Test
    void measuresALoopWithTheDevicesOfASavedProfile() throws Exception {
        try (PulseRig rig = new PulseRig(folder, Server.PULSEAUDIO, 2)) {
            rig.startServer();
            assertThat(rig.hearken("devices").finish(0))
                    .containsPattern("\\*1 +java +2 +2 ")
                    .containsPattern("2 +pulse +2 +- .*out.monitor");
            rig.hearken("live --in 2 --out 1 --buffer 4096 --latency 8 --seconds 0 --save-profile loop.toml")
                    .finish(0);
            assertThat(Files.readString(folder.resolve("loop.toml"))).contains("in = \"pulse:out.monitor\"");

            rig.hearken("latency --profile loop.toml --seconds 2 --report report.json")
                    .finish(0);
            JsonObject report = rig.json("report.json");
            assertThat(report.get("algorithmic_latency_ms").getAsDouble()).isBetween(4.1, 8.0);
            // The server's own loop is not in the estimate, nor what it has taken from the buffer early.
            assertThat(report.get("round_trip_ms").getAsDouble())
                    .isCloseTo(report.get("estimated_latency_ms").getAsDouble(), within(60.0));
        }
    }
}
