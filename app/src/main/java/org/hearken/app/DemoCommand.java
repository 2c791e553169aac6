package org.hearken.app;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hearken.app.internal.cli.EngineOptions;
import org.hearken.app.internal.cli.ProgressBar;
import org.hearken.app.internal.cli.ReportOption;
import org.hearken.app.internal.demo.DemoScene;
import org.hearken.app.internal.demo.PacedStream;
import org.hearken.core.internal.audio.AudioFiles;
import org.hearken.core.internal.audio.Encoding;
import org.hearken.core.internal.audio.PcmFormat;
import org.hearken.core.internal.io.BadInputException;
import org.hearken.core.internal.io.UserFiles;
import org.hearken.core.internal.picture.Figure;
import org.hearken.core.internal.room.Scene;
import org.hearken.devices.internal.DeviceException;
import org.hearken.devices.internal.session.Devices;
import org.hearken.devices.internal.session.Player;
import org.hearken.realtime.Enhancer;
import org.hearken.realtime.EnhancerSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code hearken demo}: the live engine, with its real threads and at the real pace, on a simulated scene. */
@Command(
        name = "demo",
        description = {
            "Hear the live engine on a built-in scene; needs no microphones.",
            "Plays the noisy room while the engine listens, then what the engine made of it."
        },
        footer = {"%nExamples:", "  hearken demo", "  hearken demo --no-play --latency 16 --out /tmp/demo"})
final class DemoCommand implements Callable<Integer> {
    private static final String BEFORE = "before.wav";
    private static final String AFTER = "after.wav";
    private static final String PICTURE = "spectrogram.png";
    private static final int LONGEST_SECONDS = 120;

    /** The gain is measured once the engine has had this long, or half the scene, to learn. */
    private static final double LEARNING_SECONDS = 5;

    @Option(names = "--out", paramLabel = "DIR", description = "Where the results go. Default: hearken-demo.")
    private Path folder = Path.of("hearken-demo");

    @Option(names = "--seconds", paramLabel = "S", description = "The length of the scene, 1 to 120. Default: 14.")
    private double seconds = DemoScene.SECONDS;

    @Option(names = "--no-play", description = "Only write the files.")
    private boolean silent;

    @Mixin
    private EngineOptions engine = new EngineOptions();

    @Mixin
    private ReportOption report = new ReportOption();

    @Spec
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException, InterruptedException {
        check();
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        out.println(DemoScene.DESCRIPTION + ".");
        Scene scene = DemoScene.render(seconds);
        int rate = scene.sampleRateHz();
        EnhancerSettings settings = EnhancerSettings.of(rate, scene.microphones());
        CompletableFuture<Boolean> playedBefore;
        float[][] after;
        try (Enhancer enhancer = engine.prepare(settings)) {
            out.println("Before: the first microphone, while the engine listens and learns.");
            try (ProgressBar progress = new ProgressBar(err, "Listening")) {
                playedBefore = CompletableFuture.supplyAsync(
                        () -> !silent && play(progress::println, rate, scene.mixture()[0]));
                after = PacedStream.run(enhancer, settings, scene.mixture(), progress::update);
            }
            Map<String, Object> figures = EngineOptions.figures(enhancer, settings);
            figures.putAll(present(scene, after, 1000.0 * enhancer.latencyFrames() / rate));
            report.write(figures);
            engine.saveRoom(enhancer);
        }
        if (playedBefore.join()) {
            out.println("After: what the engine put out.");
            play(err::println, rate, after);
        }
        return 0;
    }

    /** Writes the sounds and the picture, prints the figures, and returns them for the report. */
    private Map<String, Double> present(Scene scene, float[][] after, double latencyMs) throws IOException {
        int rate = scene.sampleRateHz();
        float[] before = scene.mixture()[0];
        double from = Math.min(LEARNING_SECONDS, seconds / 2);
        double beforeDb = scene.siSdrDb(before, from, seconds);
        double afterDb = scene.siSdrDb(after[0], from, seconds);
        double gainDb = afterDb - beforeDb;
        AudioFiles.write(folder.resolve(BEFORE), new PcmFormat(rate, 1, Encoding.S16), before);
        AudioFiles.write(folder.resolve(AFTER), new PcmFormat(rate, after.length, Encoding.S16), after);
        new Figure(DemoScene.DESCRIPTION)
                .spectrogram("Before: the first microphone", before, rate)
                .spectrogram(
                        text("After: %.1f dB cleaner from %.1f s on, and %.1f ms later", gainDb, from, latencyMs),
                        after[0],
                        rate)
                .write(folder.resolve(PICTURE));
        PrintWriter out = spec.commandLine().getOut();
        out.println(
                text("%n  Gain     %.1f dB (SI-SDR %.1f to %.1f dB, from %.1f s on)", gainDb, beforeDb, afterDb, from));
        out.println(text("  Latency  %.1f ms", latencyMs));
        out.println(text("  Files    %s, %s and %s in %s%n", BEFORE, AFTER, PICTURE, folder));
        return new TreeMap<>(Map.of(
                "gain_db",
                gainDb,
                "si_sdr_before_db",
                beforeDb,
                "si_sdr_after_db",
                afterDb,
                "scored_from_seconds",
                from));
    }

    private void check() throws IOException {
        if (!(seconds >= 1 && seconds <= LONGEST_SECONDS)) {
            throw new BadInputException("--seconds is " + seconds + "; choose 1 to " + LONGEST_SECONDS);
        }
        UserFiles.createFolder(folder);
        List<Path> results =
                Stream.of(BEFORE, AFTER, PICTURE).map(folder::resolve).toList();
        for (Path result : results) {
            UserFiles.requireWritable(result);
        }
        engine.check();
        report.check(engine.alongside(results));
    }

    /** Returns whether it was heard. The demo's files and figures do not depend on that. */
    private static boolean play(Consumer<String> complaints, int sampleRateHz, float[]... sound) {
        try {
            Player.play(Devices.system(), sound, sampleRateHz);
            return true;
        } catch (DeviceException e) {
            complaints.accept("hearken: not playing: " + e.getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return false;
    }

    private static String text(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
