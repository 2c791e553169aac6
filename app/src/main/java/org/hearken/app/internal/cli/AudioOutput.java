package org.hearken.app.internal.cli;

import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.hearken.core.internal.audio.PcmFormat;
import org.hearken.core.internal.audio.WavWriter;
import org.hearken.core.internal.io.BadInputException;
import org.hearken.core.internal.io.PendingFile;
import org.hearken.core.internal.io.UserFiles;
import org.jspecify.annotations.Nullable;

/** Where a command's audio goes: a file that appears on {@link #commit}, or a pipe that gets each block at once. */
public final class AudioOutput implements Closeable {
    private final String name;
    private final WavWriter writer;
    private final @Nullable PendingFile pending;

    private AudioOutput(String name, WavWriter writer, @Nullable PendingFile pending) {
        this.name = name;
        this.writer = writer;
        this.pending = pending;
    }

    /** Refuses an output that cannot be written or would replace one of the run's files, and adds it to those. */
    public static void check(Path path, List<Path> inputs, List<Path> used) throws IOException {
        if (!path.equals(AudioInputOptions.STANDARD_STREAM)) {
            if (path.toString().toLowerCase(Locale.ROOT).matches(".*\\.(flac|aif[fc]?|mp3|ogg|opus|m4a|aac)")) {
                throw new BadInputException("cannot write " + path + ": the output is WAV, so end its name in .wav");
            }
            UserFiles.requireDistinct(path, used);
            UserFiles.requireWritable(path);
            requireNotAMicrophone(path, inputs.get(inputs.size() - 1));
            used.add(path);
        }
    }

    /** {@code enhance ch*.wav}, with OUT forgotten, would otherwise overwrite the last microphone. */
    private static void requireNotAMicrophone(Path output, Path lastInput) throws BadInputException {
        if (Files.isRegularFile(output)
                && output.toString()
                        .replaceAll("\\d+", "#")
                        .equals(lastInput.toString().replaceAll("\\d+", "#"))) {
            throw new BadInputException(
                    output + " is named like one more input; add OUT after it, or delete it if it is to be replaced");
        }
    }

    /** Opens a file, a named pipe or, for {@code -}, standard output. */
    public static AudioOutput open(Path path, PcmFormat format, boolean raw) throws IOException {
        boolean standard = path.equals(AudioInputOptions.STANDARD_STREAM);
        String name = standard ? "standard output" : path.toString();
        PendingFile pending = standard || UserFiles.isStream(path) ? null : PendingFile.create(path);
        try {
            if (pending != null && !raw) {
                return new AudioOutput(name, WavWriter.create(pending.path(), format), pending);
            }
            OutputStream stream = standard
                    ? new FileOutputStream(FileDescriptor.out)
                    : Files.newOutputStream(pending == null ? path : pending.path());
            return new AudioOutput(
                    name, raw ? WavWriter.headerless(stream, format) : WavWriter.toPipe(stream, format), pending);
        } catch (IOException e) {
            if (pending != null) {
                pending.close();
            }
            throw failure(name, e);
        }
    }

    /** Appends {@code samples[channel][offset..offset + count)}. */
    public void write(float[][] samples, int offset, int count) throws IOException {
        try {
            writer.write(samples, offset, count);
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    /** Finishes the audio, and makes a file appear. */
    public void commit() throws IOException {
        try {
            writer.close();
            if (pending != null) {
                pending.commit();
            }
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    @Override
    public void close() throws IOException {
        try (pending) {
            writer.close();
        }
    }

    private static IOException failure(String name, IOException cause) {
        return new IOException("cannot write " + name + ": " + UserFiles.reason(cause), cause);
    }
}
