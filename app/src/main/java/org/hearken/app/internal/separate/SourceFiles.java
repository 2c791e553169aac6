package org.hearken.app.internal.separate;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import org.hearken.core.internal.audio.Encoding;
import org.hearken.core.internal.audio.PcmFormat;
import org.hearken.core.internal.audio.WavWriter;
import org.hearken.core.internal.io.PendingFile;
import org.hearken.core.internal.separation.BlockSeparator;
import org.hearken.core.internal.separation.Outcome;

/** Writes tracks to hidden files, which get their names once it is known which is the loudest. */
public final class SourceFiles implements BlockSeparator.Sink, Closeable {
    private final Path folder;
    private final int sampleRateHz;
    private final List<PendingFile> tracks = new ArrayList<>();
    private final List<WavWriter> writers = new ArrayList<>();

    /** Writes into a folder that exists. */
    public SourceFiles(Path folder, int sampleRateHz) {
        this.folder = folder;
        this.sampleRateHz = sampleRateHz;
    }

    /** The file of the source with that rank, counted from 0. */
    public static Path path(Path folder, int rank) {
        return folder.resolve("source-" + (rank + 1) + ".wav");
    }

    @Override
    public void write(int track, long position, float[][] samples, int offset, int count) throws IOException {
        if (track == tracks.size()) {
            tracks.add(PendingFile.create(path(folder, track)));
            writers.add(WavWriter.create(
                    tracks.get(track).path(), new PcmFormat(sampleRateHz, samples.length, Encoding.F32)));
        }
        writers.get(track).write(samples, offset, count);
    }

    /** Makes the files appear, in the order of the sources. */
    public void commit(List<Outcome.Source> sources) throws IOException {
        closeWriters();
        for (int rank = 0; rank < sources.size(); rank++) {
            try (PendingFile file = PendingFile.create(path(folder, rank))) {
                Files.move(
                        tracks.get(sources.get(rank).track()).path(), file.path(), StandardCopyOption.REPLACE_EXISTING);
                file.commit();
            }
        }
    }

    private void closeWriters() throws IOException {
        while (!writers.isEmpty()) {
            writers.remove(0).close();
        }
    }

    @Override
    public void close() throws IOException {
        try {
            closeWriters();
        } finally {
            for (PendingFile track : tracks) {
                track.close();
            }
        }
    }
}
