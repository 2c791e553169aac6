package org.hearken.latency.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hearken.latency.devices.PluginScene.FRAMES;
import static org.hearken.latency.devices.PluginScene.LATENCY;
import static org.hearken.latency.devices.PluginScene.RATE_HZ;
import static org.hearken.latency.devices.PluginScene.assertSame;
import static org.hearken.latency.devices.PluginScene.errorDb;
import static org.hearken.latency.devices.SteeredHost.BYPASS;
import static org.hearken.latency.devices.SteeredHost.ENABLED;
import static org.hearken.latency.devices.SteeredHost.FREEWHEEL;
import static org.hearken.latency.devices.SteeredHost.FREEZE;
import static org.hearken.latency.devices.SteeredHost.MIX;
import static org.hearken.latency.devices.SteeredHost.RELEARN;
import static org.hearken.latency.devices.SteeredHost.STRENGTH;
import static org.hearken.latency.devices.SteeredHost.TALKERS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hearken.realtime.Enhancer;
import org.hearken.realtime.EnhancerSettings;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The plugin with its real engine: the controls, and the room as the host's state. */
@Execution(ExecutionMode.SAME_THREAD)
class PluginEngineTest {
    private static final float[][] SOUND = PluginScene.microphones(2);
    private static final float[] MICROPHONE = PluginScene.delayed(SOUND[0]);
    private static final String RENDER = "set " + FREEWHEEL + " 1";
    private static final String WHOLE_SCENE = "rush " + FRAMES + " 0";

    /** No harmonic of the mains, which the engine would cancel whatever the room. */
    private static final int TONE_HZ = 230;

    private static Rig rig;
    private static Path bench;
    private static float[] enhanced;

    @BeforeAll
    static void learnARoom(@TempDir Path folder) throws Exception {
        rig = new Rig(folder);
        PluginBuild.install(rig);
        bench = PluginBuild.bench(rig, "address,undefined", WatchedEngine.class);
        enhanced = PluginScene.enhanced(rig, SOUND, "--strength 20 --mix 90 --talkers all --save-room learned");
    }

    @AfterAll
    static void close() throws IOException {
        rig.close();
    }

    private static SteeredHost host(float[][] sound) throws IOException {
        return new SteeredHost(rig, bench, RATE_HZ, sound, 1);
    }

    private static String set(int port, double value) {
        return "set " + port + " " + value;
    }

    @Test
    void aRenderIsEnhanceAndItsRoomIsSavedRestoredOrIfDamagedReplaced() throws Exception {
        byte[] room = Files.readAllBytes(rig.folder.resolve("learned"));
        Files.write(rig.folder.resolve("damaged"), Arrays.copyOf(room, room.length / 2));
        SteeredHost host = host(SOUND);
        host.tell(RENDER, set(STRENGTH, 20), set(MIX, 90), set(TALKERS, 1), "save nothing", "restore damaged");
        assertSame(host.hear(WHOLE_SCENE), enhanced, SOUND[0], LATENCY);
        assertThat(host.tell("save saved").latencyFrames()).isEqualTo(LATENCY);
        host.tell(set(RELEARN, 1), "rush 16 16", "save forgotten");
        host.finish();
        assertThat(host.log()).singleElement().asString().contains("room is not used", "damaged");
        assertThat(rig.folder.resolve("nothing")).isEmptyFile();
        assertThat(rig.folder.resolve("forgotten")).isEmptyFile();

        SteeredHost reopened = host(SOUND);
        reopened.tell("restore saved", "save untouched", RENDER, set(RELEARN, 1));
        assertThat(rig.folder.resolve("untouched")).hasSameBinaryContentAs(rig.folder.resolve("saved"));
        float[] output = reopened.hear(WHOLE_SCENE);
        reopened.finish();
        float[][] expected = new float[1][FRAMES];
        try (Enhancer enhancer =
                Enhancer.prepare(EnhancerSettings.of(RATE_HZ, 2).withPace(EnhancerSettings.Pace.REPEATABLE))) {
            enhancer.loadRoom(rig.folder.resolve("saved"));
            enhancer.process(SOUND, expected, FRAMES);
        }
        assertSame(output, expected[0], SOUND[0], LATENCY);
        assertThat(reopened.log()).isEmpty();
    }

    @Test
    void aFrozenRoomOutlastsACrashAChangeOfTalkersAndRealTime() throws Exception {
        SteeredHost host = host(SOUND);
        String[] scene = {RENDER, "seek 0", WHOLE_SCENE};
        host.tell("restore learned", set(FREEZE, 1));
        float[] frozen = host.hear(scene);
        double dry = errorDb(MICROPHONE, frozen, 2 * RATE_HZ);
        assertThat(dry).isGreaterThan(-20);

        Path leftOver = Files.createDirectory(
                rig.folder.resolve("hearken-plugin-" + host.engine().pid() + "-1"));
        host.engine().destroyForcibly();
        assertThat(errorDb(host.hear(scene), frozen, 2 * RATE_HZ)).isLessThan(dry - 15);
        host.tell(set(TALKERS, 1), "rush 16000 256", set(TALKERS, 0), set(FREEWHEEL, 0));
        host.tell("priority 10");
        host.playUntilActive();
        awaitPlayingWithoutGarbage(host);
        awaitPriorityBelowTheHost(host);
        assertThat(errorDb(host.hear(scene), frozen, 2 * RATE_HZ)).isLessThan(dry - 15);
        Rig.await(() -> SteeredHost.priority(host.engine()) == 0, () -> "a render keeps a real-time priority");
        assertThat(leftOver).doesNotExist();

        ProcessHandle engine = host.engine();
        host.send("save last");
        host.program.process().destroyForcibly();
        Rig.await(() -> SteeredHost.hasEnded(engine), () -> "the engine outlives its host");
        assertThat(rig.folder).isDirectoryNotContaining("glob:**/hearken-plugin-*");
    }

    private static void awaitPriorityBelowTheHost(SteeredHost host) throws Exception {
        int level = SteeredHost.priority(host.program.process().toHandle());
        if (level == 0) {
            System.out.println("skipped: the engine's priority, since this user may not take a real-time one");
            return;
        }
        Rig.await(
                () -> host.tell("play 1600 160").active() && SteeredHost.priority(host.engine()) == level - 1,
                () -> "the engine does not follow the host's priority");
    }

    /** Code allocates until it has been compiled, which takes longer on a busy computer. */
    private static void awaitPlayingWithoutGarbage(SteeredHost host) throws Exception {
        String play = "play 1600 160";
        Rig.await(
                () -> {
                    long before = WatchedEngine.audioThreadBytes(rig.folder);
                    host.tell(set(STRENGTH, 9), play, set(MIX, 50), set(BYPASS, 1), play);
                    boolean active = host.tell(set(STRENGTH, 60), set(MIX, 100), set(BYPASS, 0), play)
                            .active();
                    return active && WatchedEngine.audioThreadBytes(rig.folder) == before;
                },
                () -> "the engine's audio thread allocates");
    }

    @Test
    void noControlClicks() throws Exception {
        float[][] tone = new float[2][RATE_HZ];
        for (int n = 0; n < RATE_HZ; n++) {
            tone[0][n] = (float) (0.2 * Math.sin(2 * Math.PI * TONE_HZ * n / RATE_HZ));
            tone[1][n] = (float) (0.1 * Math.cos(2 * Math.PI * TONE_HZ * n / RATE_HZ));
        }
        SteeredHost host = host(tone);
        host.tell("restore learned", RENDER, set(FREEZE, 1), "rush 16000 256");
        double[][] changes = {
            {BYPASS, 1},
            {BYPASS, 0},
            {STRENGTH, 0},
            {STRENGTH, Double.NaN},
            {MIX, -5},
            {MIX, 100},
            {ENABLED, 0},
            {ENABLED, 1},
            {TALKERS, 1},
            {TALKERS, 0},
            {FREEZE, 0},
            {FREEZE, 1},
            {RELEARN, 1}
        };
        double[] distances = new double[changes.length];
        for (int i = 0; i < changes.length; i++) {
            // Off the tone's period, so that the changes meet it at different phases.
            host.tell(set((int) changes[i][0], changes[i][1]), "rush 12013 256");
            float[] output = host.recorded()[0];
            distances[i] = IntStream.range(output.length - 800, output.length)
                    .mapToDouble(n -> Math.abs(output[n] - tone[0][(n - LATENCY) % RATE_HZ]))
                    .max()
                    .orElseThrow();
        }
        host.finish();
        for (int dry : new int[] {0, 2, 4, 6, 12}) {
            assertThat(distances[dry]).as("change " + dry).isLessThan(0.002);
        }
        for (int wet : new int[] {1, 3, 5, 7, 9}) {
            assertThat(distances[wet]).as("change " + wet).isGreaterThan(0.04);
        }
        // What a steady tone of any level and phase cannot explain. A bare switch would leave the distances above.
        float[] output = host.recorded()[0];
        double turn = 2 * Math.cos(2 * Math.PI * TONE_HZ / RATE_HZ);
        assertThat(IntStream.range(RATE_HZ, output.length)
                        .mapToDouble(n -> Math.abs(output[n] - turn * output[n - 1] + output[n - 2]))
                        .max()
                        .orElseThrow())
                .isLessThan(0.005);
    }
}
