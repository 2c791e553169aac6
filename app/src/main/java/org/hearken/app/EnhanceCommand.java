package org.hearken.app;

import static org.hearken.app.internal.cli.AudioInputOptions.STANDARD_STREAM;
import static org.hearken.app.internal.record.Tape.LARGEST_BLOCK;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.hearken.app.internal.chain.Chain;
import org.hearken.app.internal.chain.ChainOptions;
import org.hearken.app.internal.cli.AudioInputOptions;
import org.hearken.app.internal.cli.AudioOutput;
import org.hearken.app.internal.cli.ProgressBar;
import org.hearken.app.internal.cli.ReportOption;
import org.hearken.app.internal.live.StopSignal;
import org.hearken.core.internal.audio.AudioSource;
import org.hearken.core.internal.audio.Encoding;
import org.hearken.core.internal.audio.PcmFormat;
import org.hearken.core.internal.io.BadInputException;
import org.hearken.realtime.EnhancerSettings;
import org.hearken.realtime.EnhancerSettings.Pace;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code hearken enhance}: the live engine on files and pipes, repeatably and in constant memory. */
@Command(
        name = "enhance",
        customSynopsis = "hearken enhance [OPTIONS] IN... OUT",
        description = {
            "Clean up the voice in a recording or a pipe.",
            "OUT has IN's rate and length, with the latency removed."
        },
        footer = {
            "%nExamples:",
            "  hearken enhance meeting.wav voice.wav",
            "  hearken enhance respeaker.flac voice.wav --mics 2-5 --strength 15",
            "  hearken enhance ch1.wav ch2.wav ch3.wav voice.wav --encoding s16",
            "  hearken enhance cafe.wav ears.wav --preset hearing --ears 1,3 --gain 6",
            "  arecord -c 4 -r 48000 -f S16_LE | hearken enhance - - | aplay"
        })
final class EnhanceCommand implements Callable<Integer> {
    @Parameters(
            arity = "1..*",
            paramLabel = "IN... OUT",
            hideParamSyntax = true,
            description = "WAV, AIFF or FLAC in, as one file or one for each microphone; WAV out. - is a pipe.")
    private List<Path> paths = new ArrayList<>();

    @Mixin
    private ChainOptions options = new ChainOptions();

    @Mixin
    private AudioInputOptions reading = new AudioInputOptions();

    @Option(
            names = "--encoding",
            paramLabel = "ENCODING",
            description = "The samples of OUT: s16, s24, s32 or f32. Default: f32.")
    private Encoding encoding = Encoding.F32;

    @Option(names = "--raw-out", description = "Write OUT with no header.")
    private boolean rawOutput;

    @Option(
            names = "--block-size",
            paramLabel = "FRAMES",
            description = "How much is read at a time, which a pipe waits for. The result is the same. Default: 256.")
    private int blockFrames = 256;

    @Mixin
    private ReportOption report = new ReportOption();

    @Spec
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (paths.size() < 2) {
            throw new BadInputException("enhance takes IN... OUT; add a name for the output after " + paths.get(0));
        }
        List<Path> inputs = paths.subList(0, paths.size() - 1);
        Path output = paths.get(paths.size() - 1);
        check(inputs, output);
        PrintWriter err = spec.commandLine().getErr();
        try (AudioSource source = reading.open(inputs)) {
            EnhancerSettings settings = settingsFor(source, inputs.get(0));
            try (Chain chain = options.prepare(settings, false);
                    AudioOutput sink = AudioOutput.open(
                            output, new PcmFormat(settings.sampleRateHz(), chain.outputs(), encoding), rawOutput);
                    ProgressBar progress = new ProgressBar(err, "Enhancing");
                    // A pipe from a recorder has no other end than Ctrl-C, so there it finishes the output.
                    StopSignal stop = inputs.contains(STANDARD_STREAM) ? new StopSignal() : null) {
                long startNanos = System.nanoTime();
                long frames = stream(source, chain, sink, progress, stop);
                sink.commit();
                source.warnings().forEach(warning -> progress.println("hearken: warning: " + warning));

                Map<String, Object> figures = chain.conclude();
                figures.put("frames", frames);
                figures.put("audio_seconds", (double) frames / settings.sampleRateHz());
                figures.put("processing_seconds", (System.nanoTime() - startNanos) / 1e9);
                figures.put("warnings", source.warnings());
                report.write(figures);
                options.finish(chain);
            }
        }
        return 0;
    }

    private void check(List<Path> inputs, Path output) throws IOException {
        if (blockFrames < 1 || blockFrames > LARGEST_BLOCK) {
            throw new BadInputException("--block-size is " + blockFrames + "; choose 1 to " + LARGEST_BLOCK);
        }
        if (!encoding.writable()) {
            throw new BadInputException("--encoding must be s16, s24, s32 or f32");
        }
        options.check();
        List<Path> used = new ArrayList<>(options.alongside(AudioInputOptions.files(inputs)));
        AudioOutput.check(output, inputs, used);
        report.check(used);
    }

    private static EnhancerSettings settingsFor(AudioSource source, Path input) throws BadInputException {
        try {
            EnhancerSettings.of(source.sampleRateHz(), 1);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(input + ": " + e.getMessage(), e);
        }
        try {
            return EnhancerSettings.of(source.sampleRateHz(), source.channels()).withPace(Pace.REPEATABLE);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(input + ": " + e.getMessage() + " with --mics", e);
        }
    }

    /** Drops the engine's first, delayed frames and pushes its last ones out with silence. Returns the length. */
    private long stream(
            AudioSource source, Chain chain, AudioOutput sink, ProgressBar progress, @Nullable StopSignal stop)
            throws IOException, InterruptedException {
        EnhancerSettings settings = chain.settings();
        int latency = chain.latencyFrames();
        showNotices(chain, progress);
        float[][] input = new float[source.channels()][Math.max(blockFrames, latency)];
        float[][] output = new float[chain.outputs()][input[0].length];
        long frames = 0;
        for (int count = source.read(input, blockFrames); count > 0; count = source.read(input, blockFrames)) {
            chain.process(input, output, count);
            int early = (int) Math.max(0, Math.min(count, latency - frames));
            sink.write(output, early, count - early);
            if ((frames + count) / settings.sampleRateHz() > frames / settings.sampleRateHz()) {
                showNotices(chain, progress);
            }
            frames += count;
            if (source.frames() == AudioSource.UNKNOWN_LENGTH) {
                progress.updateSeconds((double) frames / settings.sampleRateHz());
            } else {
                progress.update((double) frames / source.frames());
            }
            if (stop != null && stop.await(0)) {
                reading.endPipe();
            }
        }
        showNotices(chain, progress);
        for (float[] channel : input) {
            Arrays.fill(channel, 0);
        }
        chain.process(input, output, latency);
        int early = (int) Math.max(0, latency - frames);
        sink.write(output, early, latency - early);
        return frames;
    }

    private static void showNotices(Chain chain, ProgressBar progress) {
        chain.tell(notice -> progress.println("hearken: " + notice));
    }
}
