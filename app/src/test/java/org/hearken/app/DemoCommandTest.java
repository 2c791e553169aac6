package org.hearken.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hearken.app.Run.hearken;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import javax.imageio.ImageIO;
import org.hearken.app.internal.demo.DemoScene;
import org.hearken.media.audio.AudioFiles;
import org.hearken.media.metrics.SiSdr;
import org.hearken.media.room.Scene;
import org.hearken.realtime.Enhancer;
import org.hearken.realtime.EnhancerSettings;
import org.hearken.realtime.EnhancerSettings.Pace;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Order(1) // Plays in real time, so the others run meanwhile.
class DemoCommandTest {
    @TempDir
    Path folder;

    @Test
    void runsInRealTimeAndStatesTheGainThatItsFilesHave() throws IOException {
        Path report = folder.resolve("report.json");
        Path results = folder.resolve("new/folder");
        long startNanos = System.nanoTime();
        Run run = hearken(
                        "demo",
                        "--no-play",
                        "--scene=meeting",
                        "--seed=4",
                        "--seconds=6",
                        "--out",
                        results,
                        "--report",
                        report)
                .succeeded();
        assertThat(Duration.ofNanos(System.nanoTime() - startNanos)).isGreaterThan(Duration.ofSeconds(6));

        Scene scene = DemoScene.MEETING.render(6, 4);
        float[] before = AudioFiles.read(results.resolve("before.wav")).samples()[0];
        float[] after = AudioFiles.read(results.resolve("after.wav")).samples()[0];
        double stated = JsonParser.parseString(Files.readString(report))
                .getAsJsonObject()
                .get("gain_db")
                .getAsDouble();
        assertThat(SiSdr.db(scene.mixture()[0], before)).isGreaterThan(60);
        assertThat(after).hasSameSizeAs(before);
        assertThat(stated).isCloseTo(scene.gainDb(after, 3), within(0.01)).isPositive();
        assertThat(run.out()).contains(String.format(Locale.ROOT, "%.1f dB", stated), " ms", "take turns");
        assertThat(ImageIO.read(results.resolve("spectrogram.png").toFile()).getHeight())
                .isGreaterThan(500);
    }

    /** At repeatable pace, since a learner that has to share its core adapts later. */
    @ParameterizedTest
    @CsvSource({"MEETING, 5", "WALKING, 6", "RIVALS, 5"})
    void aSceneComesOutCleanerWithEachSeed(DemoScene kind, double leastDb) {
        for (int seed = 0; seed < 3; seed++) {
            Scene scene = kind.render(DemoScene.SECONDS, seed);
            try (Enhancer enhancer = Enhancer.prepare(EnhancerSettings.of(scene.sampleRateHz(), scene.microphones())
                    .withPace(Pace.REPEATABLE))) {
                float[][] output = new float[1][scene.frames()];
                enhancer.process(scene.mixture(), output, scene.frames());
                int latency = enhancer.latencyFrames();
                float[] voice = Arrays.copyOfRange(output[0], latency, latency + scene.frames());
                assertThat(scene.gainDb(voice, 5)).as("seed %d", seed).isGreaterThan(leastDb);
            }
        }
    }

    @Test
    void statesNoGainWhenTheUserChoosesTheVoice() {
        Run run = hearken("demo", "--no-play", "--scene=rivals", "--towards=265", "--seconds=1", "--out", folder)
                .succeeded();
        assertThat(run.out()).contains("Latency").doesNotContain("Gain");
    }

    @Test
    void refusesBeforeItStarts() throws IOException {
        hearken("demo", "--seconds", 0).refused("--seconds");
        hearken("demo", "--scene", "party").refused("--scene", "MEETING");
        hearken("demo", "--seed", -1).refused("--seed");
        hearken("demo", "--out", Files.createFile(folder.resolve("taken"))).refused("taken", "name a folder");
    }
}
