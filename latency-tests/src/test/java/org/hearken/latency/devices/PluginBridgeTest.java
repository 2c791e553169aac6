package org.hearken.latency.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hearken.latency.devices.SteeredHost.FREEWHEEL;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The plugin's C under the sanitizers, with {@link StandInEngine} at the other end. */
@Execution(ExecutionMode.SAME_THREAD)
class PluginBridgeTest {
    private static final String MEMORY = "address,undefined";
    private static final int RATE_HZ = 48000;
    private static final int LATENCY = 192;
    private static final float[][] TONES = Signals.tones(1, 200, 150);

    @TempDir
    static Path installed;

    private Rig rig;

    @BeforeAll
    static void install() throws Exception {
        try (Rig rig = new Rig(installed)) {
            PluginBuild.install(rig);
        }
    }

    @BeforeEach
    void open(@TempDir Path folder) throws IOException {
        rig = new Rig(folder);
    }

    @AfterEach
    void close() throws IOException {
        rig.close();
    }

    private static Path bench(String sanitizers) throws Exception {
        try (Rig rig = new Rig(installed)) {
            return PluginBuild.bench(rig, sanitizers, StandInEngine.class);
        }
    }

    private SteeredHost host(float[][] sound, int outputs) throws Exception {
        return new SteeredHost(rig, bench(MEMORY), RATE_HZ, sound, outputs);
    }

    private static float[][] noise(int channels, int frames) {
        Random random = new Random(1);
        float[][] noise = new float[channels][frames];
        for (float[] channel : noise) {
            IntStream.range(0, frames).forEach(frame -> channel[frame] = random.nextFloat() - 0.5f);
        }
        return noise;
    }

    /** The frames in a range that are not the looped sound, scaled and delayed. */
    private static long mismatches(float[] output, int from, int to, float[] sound, float gain, int delay) {
        assertThat(from).isLessThan(to);
        return IntStream.range(from, to)
                .filter(n -> output[n] != (n < delay ? 0 : gain * sound[(n - delay) % sound.length]))
                .count();
    }

    /** The tones bend by 0.0002 from sample to sample, and a bare switch would jump by up to 0.37. */
    private static void assertSmooth(float[] output) {
        assertThat(IntStream.range(2 * LATENCY, output.length)
                        .mapToDouble(n -> Math.abs(output[n] - 2 * output[n - 1] + output[n - 2]))
                        .max()
                        .orElseThrow())
                .isLessThan(0.002);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 6, 8})
    void anAnnouncedRenderIsTheEnginesFromItsFirstFrameInBlocksOfAnySize(int microphones) throws Exception {
        float[][] sound = noise(microphones, 50_000);
        SteeredHost host = host(sound, 1);
        assertThat(host.tell("rush 1 1", "activate").latencyFrames()).isEqualTo(LATENCY);
        float[] output = host.hear("seek 0", "set " + FREEWHEEL + " 1", "rush 150000 0", "rush 131072 131072");
        assertThat(mismatches(output, 0, 281_072, sound[0], StandInEngine.GAIN, 0))
                .isZero();
        host.finish();
    }

    @Test
    void aRenderThatIsNotAnnouncedIsFoundAndOutlivesItsEngine() throws Exception {
        float[][] sound = noise(2, 50_000);
        SteeredHost host = host(sound, 2);
        host.tell("rush 144000 256");
        host.engine().destroyForcibly();
        host.tell("rush 48000 256");
        host.finish();
        for (int channel = 0; channel < 2; channel++) {
            float[] output = host.recorded()[channel];
            assertThat(mismatches(output, 96_000, 144_000, sound[channel], StandInEngine.GAIN, 0))
                    .isZero();
            assertThat(mismatches(output, 146_000, 192_000, sound[channel], StandInEngine.GAIN, 0))
                    .isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {MEMORY, "thread"})
    void theMicrophoneStandsInWithoutAClickWhileTheEngineStartsIsLateOrIsDead(String sanitizers) throws Exception {
        SteeredHost host = new SteeredHost(rig, bench(sanitizers), RATE_HZ, TONES, 2);
        host.playUntilActive();
        assertThat(mismatches(host.recorded()[1], 0, 4800, TONES[1], 1, LATENCY))
                .isZero();

        host.tell("play 4850 485");
        rig.run("kill -STOP " + host.engine().pid());
        SteeredHost.Answer stopped = host.tell("play 9600 128");
        assertThat(stopped.active()).isFalse();
        assertThat(stopped.lateMs()).isGreaterThan(150);
        float[] late = host.recorded()[0];
        assertThat(mismatches(late, late.length - 4800, late.length, TONES[0], 1, LATENCY))
                .isZero();
        rig.run("kill -CONT " + host.engine().pid());
        host.playUntilActive();

        host.tell("play 4850 485");
        ProcessHandle first = host.engine();
        first.destroyForcibly();
        Rig.await(() -> !first.isAlive(), host.program::output);
        host.playUntilActive();
        host.tell("play 4800 0");
        host.finish();
        assertThat(host.log()).anyMatch(line -> line.contains("the engine has stopped"));
        assertThat(host.log()).last().asString().contains("was late for");
        assertSmooth(host.recorded()[0]);
        assertSmooth(host.recorded()[1]);
    }

    @Test
    void anEngineThatHangsIsReplaced() throws Exception {
        SteeredHost host = host(TONES, 1);
        host.playUntilActive();
        ProcessHandle hung = host.engine();
        rig.run("kill -STOP " + hung.pid());
        host.tell("play 960 480");
        host.playUntilActive();
        assertThat(hung.isAlive()).isFalse();
        rig.run("kill -STOP " + host.engine().pid());
        host.finish();
    }

    @Test
    void whatIsNoSoundNeverComesOut() throws Exception {
        float[][] sound = noise(1, 1000);
        System.arraycopy(new float[] {Float.NaN, Float.POSITIVE_INFINITY, -1e30f, 7}, 0, sound[0], 500, 4);
        SteeredHost host = host(sound, 1);
        float[] output = host.hear("play 2000 100", "set " + FREEWHEEL + " 1", "rush 4000 100");
        host.finish();
        assertThat(Arrays.copyOfRange(output, 500 + LATENCY, 504 + LATENCY)).containsExactly(0, 0, 0, 1);
        assertThat(Signals.peak(output)).isLessThanOrEqualTo(1);
    }

    @Test
    void noOldSoundFollowsAnActivation() throws Exception {
        float[][] sound = {Arrays.copyOf(noise(1, 1000)[0], 2000)};
        SteeredHost host = host(sound, 1);
        assertThat(host.hear("play 1000 100")).isNotEqualTo(new float[1000]);
        assertThat(Signals.peak(host.hear("activate", "play 1000 100"))).isZero();
        host.finish();
    }

    @Test
    void aScanStartsNoEngine() throws Exception {
        Path bench = bench(MEMORY);
        Files.writeString(bench.resolve("hearken-engine/start"), "echo started >&2");
        SteeredHost host = new SteeredHost(rig, bench, RATE_HZ, TONES, 1);
        host.tell("rush 1024 512", "save room", "restore room");
        Thread.sleep(200);
        assertThat(host.log()).isEmpty();
        host.tell("play 4800 480");
        host.program.awaitOutput("log: hearken: started");
        host.finish();
    }

    @Test
    void theSoundHasNoNameAndACrashOfTheHostEndsTheEngine() throws Exception {
        SteeredHost host = host(TONES, 1);
        host.playUntilActive();
        ProcessHandle engine = host.engine();
        Path descriptors = Path.of("/proc", "" + engine.pid(), "fd");
        assertThat(Files.readSymbolicLink(descriptors.resolve("3")).toString()).startsWith("/memfd:");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(descriptors.resolve("3"))))
                .isEqualTo("rw-------");
        try (Stream<Path> open = Files.list(descriptors)) {
            for (Path descriptor : open.toList()) {
                assertThat(Files.readSymbolicLink(descriptor).toString())
                        .as("the host's recording")
                        .doesNotEndWith(".raw");
            }
        }
        host.program.process().destroyForcibly();
        Rig.await(() -> SteeredHost.hasEnded(engine), () -> "the engine outlives its host");
    }

    @Test
    void withoutJavaOrAnEngineTheMicrophonePassesAndTheLogSaysWhy() throws Exception {
        rig.environment.put("JAVA_HOME", rig.folder.resolve("no-java").toString());
        Path bare = bench(MEMORY);
        Files.delete(bare.resolve("hearken-engine/start"));
        SteeredHost withoutJava = host(TONES, 1);
        SteeredHost withoutEngine = new SteeredHost(rig, bare, RATE_HZ, TONES, 1);
        Files.copy(
                Path.of("/bin/false"),
                Files.createDirectories(rig.folder.resolve("old/bin")).resolve("java"),
                StandardCopyOption.COPY_ATTRIBUTES);
        rig.write("old/release", "JAVA_VERSION=\"11.0.2\"\n");
        rig.environment.put("JAVA_HOME", rig.folder.resolve("old").toString());
        SteeredHost withOldJava = host(TONES, 1);
        for (SteeredHost host : List.of(withoutJava, withOldJava, withoutEngine)) {
            float[] output = host.hear("rush 48000 512");
            host.finish();
            assertThat(mismatches(output, 0, 48000, TONES[0], 1, LATENCY)).isZero();
        }
        assertThat(withoutJava.log().get(0)).contains("no-java/bin/java", "install Java 17");
        assertThat(withOldJava.log().get(0)).contains("old/bin/java is too old", "install Java 17");
        assertThat(withoutEngine.log().get(0)).contains("hearken plugin install");
    }

    @Test
    void aHostInWhichJavaCannotRunIsToldSoAndLeftClean() throws Exception {
        Path bench = bench(MEMORY);
        SteeredHost host = new SteeredHost(rig, bench, RATE_HZ, TONES, 1);
        host.tell("confine");
        assumeTrue(host.program.output().contains("confined"), "skipped: needs Linux 6.3");
        float[] output = host.hear("rush 48000 512");
        host.finish();
        assertThat(mismatches(output, 0, 48000, TONES[0], 1, LATENCY)).isZero();
        assertThat(host.log()).anyMatch(line -> line.contains("MemoryDenyWriteExecute"));
        assertThat(bench.resolve("hearken-engine")).isDirectoryNotContaining("glob:**.log");
    }

    @ParameterizedTest
    @ValueSource(ints = {7999, 192_000})
    void anUnsupportedRateIsRefusedInTheLog(int rateHz) throws Exception {
        assertThat(new SteeredHost(rig, bench(MEMORY), rateHz, TONES, 1).program.finish(2))
                .contains("log: hearken: the sample rate is " + rateHz + " Hz", "8000 and 96000");
    }

    @Test
    void rendersAreToldFromRealTime() throws Exception {
        Path program = PluginBuild.compile(
                rig,
                "pace",
                List.of(
                        "-fsanitize=" + MEMORY,
                        PluginBuild.TEST_SOURCES.resolve("pace_test.c").toString(),
                        PluginBuild.SOURCES.resolve("pace.c").toString()));
        assertThat(rig.start(List.of(program.toString())).finish(0)).isEmpty();
    }
}
