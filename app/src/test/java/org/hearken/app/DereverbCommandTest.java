package org.hearken.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.hearken.media.audio.Audio;
import org.hearken.media.audio.AudioFiles;
import org.hearken.media.metrics.SiSdr;
import org.hearken.media.room.Room;
import org.hearken.media.room.Scene;
import org.hearken.media.room.Sounds;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@Execution(ExecutionMode.SAME_THREAD)
class DereverbCommandTest {
    private static final Scene SCENE = scene(0.6);
    private static final float[] DIRECT = scene(0).talker()[0];

    @TempDir
    static Path folder;

    private static Path wet;

    private static Scene scene(double reverberationSeconds) {
        return Scene.builder(8000, 10)
                .room(new Room(6, 5, 2.8, reverberationSeconds))
                .talker(Sounds.MAN, Scene.CENTRE.toward(30, 2))
                .build();
    }

    @BeforeAll
    static void writeTheRecording() throws IOException {
        wet = folder.resolve("wet.wav");
        AudioFiles.write(wet, 8000, SCENE.mixture());
    }

    private static void assertDrier(Audio audio) {
        assertThat(audio.frames()).isEqualTo(SCENE.frames());
        assertThat(SiSdr.db(DIRECT, audio.samples()[0])).isGreaterThan(SiSdr.db(DIRECT, SCENE.mixture()[0]) + 2);
    }

    @Test
    void driesEveryChannelAcrossBlocks() throws IOException {
        Path dry = folder.resolve("dry.wav");
        Run.hearken("dereverb", wet, dry, "--block-seconds", 6).succeeded();
        assertThat(AudioFiles.read(dry).channels()).isEqualTo(SCENE.microphones());
        assertDrier(AudioFiles.read(dry));
    }

    @Test
    void separateTakesItAsAFlag() throws IOException {
        Run.hearken("separate", wet, "--wpe", "--sources", 1, "--iterations", 1, "--out", folder.resolve("out"))
                .succeeded();
        assertDrier(AudioFiles.read(folder.resolve("out/source-1.wav")));
    }

    @Test
    void refusesWhatCannotWorkAndWritesNothing() {
        Path out = folder.resolve("never.wav");
        Run.hearken("dereverb", wet, out, "--taps", 500).refused("--taps", "1 to 128");
        Run.hearken("dereverb", wet, out, "--delay", 0).refused("--delay");
        Run.hearken("dereverb", wet, wet).refused("wet.wav");
        assertThat(out).doesNotExist();
    }
}
