package org.hearken.latency.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hearken.latency.devices.PluginScene.RATE_HZ;
import static org.hearken.latency.devices.PluginScene.assertSame;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.hearken.app.internal.plugin.install.PluginVariant;
import org.hearken.latency.devices.Rig.Program;
import org.hearken.media.audio.AudioFiles;
import org.hearken.media.room.Scene;
import org.hearken.realtime.EnhancerSettings;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The installed plugin in other people's programs. */
@Order(Integer.MAX_VALUE) // A live host does not wait for the engine, so these come when the others are ending.
class PluginInHostsTest {
    /** A render that is not announced shows itself in 0.3 s, or later on a busy computer. */
    private static final int FOUND = 2 * RATE_HZ;

    private static final float[][] SOUND = PluginScene.microphones(4);

    @TempDir
    static Path installed;

    @TempDir
    Path folder;

    private static String filterChain;
    private static float[] enhanced;

    @BeforeAll
    static void install() throws Exception {
        try (Rig rig = new Rig(installed)) {
            String printed = PluginBuild.install(rig);
            filterChain = printed.substring(printed.indexOf("\n#") + 1);
        }
        enhanced = PluginScene.processed(SOUND, EnhancerSettings.of(RATE_HZ, 4))[0];
    }

    private static <R extends Rig> R withPlugin(R rig, String... programs) {
        Rig.require(programs);
        rig.environment.put("LV2_PATH", installed.resolve("lv2") + ":/usr/lib/lv2");
        rig.environment.put("LADSPA_PATH", installed.resolve("ladspa").toString());
        return rig;
    }

    private float[][] ffmpeg(float[][] sound, String filter) throws Exception {
        try (Rig rig = withPlugin(new Rig(folder), "ffmpeg")) {
            AudioFiles.write(folder.resolve("in.wav"), RATE_HZ, sound);
            rig.run("ffmpeg -nostdin -y -i in.wav -af " + filter + " -c:a pcm_f32le out.wav");
            return PluginScene.read(folder.resolve("out.wav"));
        }
    }

    @Test
    void theValidatorAcceptsTheBundleAndBothStandardsShowTheSamePorts() throws Exception {
        try (Rig rig = withPlugin(new Rig(folder), "lv2_validate", "sord_validate", "lv2info", "analyseplugin")) {
            Path bundle = installed.resolve("lv2/hearken.lv2");
            List<String> validate = new ArrayList<>(List.of("lv2_validate", bundle + "/manifest.ttl"));
            for (PluginVariant variant : PluginVariant.ALL) {
                validate.add(bundle + "/" + variant.name() + ".ttl");
                List<String> lv2 = found("Symbol: +(\\w+)", rig.run("lv2info " + variant.uri()));
                String ladspa = rig.run("analyseplugin hearken.so " + variant.label());
                assertThat(lv2)
                        .startsWith("strength", "mix", "talkers", "freeze", "relearn", "bypass", "latency")
                        .endsWith("out_" + variant.outputs(), "freewheel", "enabled");
                assertThat(found("\"(\\w+)\" (?:in|out)put", ladspa)).isEqualTo(lv2.subList(0, lv2.size() - 2));
                assertThat(found("(input), audio", ladspa)).hasSize(variant.inputs());
            }
            assertThat(rig.start(validate).finish(0)).contains("Found 0 errors");
        }
    }

    private static List<String> found(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    @Test
    void lv2applyRendersFrameByFrameWhatEnhanceDoes() throws Exception {
        try (Rig rig = withPlugin(new Rig(folder), "lv2apply")) {
            AudioFiles.write(folder.resolve("in.wav"), RATE_HZ, SOUND);
            assertThat(rig.run("lv2apply -i in.wav -o out.wav urn:hearken:mics4"))
                    .doesNotContain("hearken:");
            assertSame(PluginScene.read(folder.resolve("out.wav"))[0], enhanced, SOUND[0], FOUND);
        }
    }

    @Test
    void ffmpegRendersWhatEnhanceDoes() throws Exception {
        assertSame(ffmpeg(SOUND, "ladspa=hearken:hearken_mics4")[0], enhanced, SOUND[0], FOUND);
    }

    @Test
    void ffmpegChainsTwoInstancesAndTheStereoOneKeepsBothSides() throws Exception {
        float[][] sound = PluginScene.microphones(2);
        float[][] stereo =
                PluginScene.processed(sound, EnhancerSettings.of(RATE_HZ, 2).withReferences(List.of(0, 1)));
        // The second is frozen and bypassed, and so only delays.
        float[][] output = ffmpeg(sound, "ladspa=hearken:hearken_stereo,ladspa=hearken:hearken_stereo:c=c3=1|c5=1");
        for (int side = 0; side < 2; side++) {
            assertSame(output[side], PluginScene.delayed(stereo[side]), PluginScene.delayed(sound[side]), FOUND);
        }
    }

    /** What a live host must reach, whose learning is not repeatable: half of what the engine gains on a file. */
    private static double halfOfTheGainDb(Scene scene) {
        float[][] output = PluginScene.processed(scene.mixture(), EnhancerSettings.of(48000, scene.mixture().length));
        double gainDb = Signals.gainDb(scene, output[0], 2);
        assertThat(gainDb).as("a gain that the microphone would not pass for").isGreaterThan(2);
        return gainDb / 2;
    }

    @Test
    void jalvCleansTheVoiceOnJackWithTheLatencyThatItReports() throws Exception {
        try (JackRig rig = withPlugin(new JackRig(folder), "jalv").startServer()) {
            Program jalv = rig.start("stdbuf -oL jalv -n hearken -x urn:hearken:mics2");
            Rig.await(() -> rig.run("jack_lsp").contains("hearken:out_1"), jalv::output);
            int latency = PluginScene.latencyFrames(48000);
            Rig.await(() -> rig.run("jack_lsp -l hearken:out_1").contains(" " + latency + " ]"), jalv::output);
            Rig.await(
                    () -> {
                        jalv.process().getOutputStream().write("monitors\n".getBytes(StandardCharsets.UTF_8));
                        jalv.process().getOutputStream().flush();
                        return jalv.output().contains("active = 1");
                    },
                    jalv::output);
            Scene scene = Signals.scene(2, 4);
            Signals.assertCleaner("jalv", halfOfTheGainDb(scene), () -> {
                float[] output = rig.playThroughHearken(scene.mixture())[1];
                return scene.gainDb(Arrays.copyOfRange(output, latency, output.length), 2);
            });
            List<ProcessHandle> engines = jalv.process().children().toList();
            assertThat(engines).hasSize(1);
            jalv.process().destroyForcibly();
            Rig.await(() -> SteeredHost.hasEnded(engines.get(0)), () -> "the engine outlives jalv");
            rig.killServer();
        }
    }

    @Test
    void thePrintedFilterChainMakesACleanMicrophoneInPipeWire() throws Exception {
        try (PulseRig rig = new PulseRig(folder, PulseRig.Server.PIPEWIRE, 4)) {
            rig.startServer();
            Files.createDirectories(folder.resolve("pipewire"));
            // The array here is what is played into a sink.
            rig.write(
                    "pipewire/hearken.conf",
                    filterChain.replaceFirst("# target.object = .*", "target.object = mic stream.capture.sink = true"));
            Program chain = rig.start("pipewire -c hearken.conf");
            Rig.await(() -> rig.run("pactl list short sources").contains("hearken_plugin"), chain::output);
            Scene scene = Signals.scene(4, 4);
            Signals.assertCleaner("a PipeWire filter chain", halfOfTheGainDb(scene), () -> {
                // The chain shows no port that says when the engine has started, and until then changes nothing.
                double[] gainDb = {0};
                Rig.await(
                        () -> {
                            PulseRig.Recording recording = rig.record("hearken_plugin");
                            rig.play("mic", scene.mixture()).finish(0);
                            recording.next(0.5);
                            gainDb[0] = Signals.gainDb(scene, recording.samples(), 2);
                            return Math.abs(gainDb[0]) > 0.1;
                        },
                        chain::output);
                return gainDb[0];
            });
        }
    }
}
