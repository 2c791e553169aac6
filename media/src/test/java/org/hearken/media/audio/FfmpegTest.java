package org.hearken.media.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hearken.media.audio.Recordings.run;
import static org.hearken.media.audio.Recordings.signal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.hearken.core.io.BadInputException;
import org.hearken.core.io.Encoding;
import org.hearken.core.io.PcmFormat;
import org.hearken.media.metrics.SiSdr;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The kinds of file that ffmpeg decodes. */
class FfmpegTest {
    private static final int RATE = 48_000;
    private static final int FRAMES = 24_000;
    private static final String PICTURES = "-f lavfi -i color=s=16x16:r=25:d=1 ";

    private final float[][] samples = signal(2, FRAMES, 16);

    @TempDir
    Path folder;

    @BeforeEach
    void record() throws IOException {
        for (int i = 0; i < FRAMES; i++) {
            samples[1][i] = Math.round(16_000 * Math.sin(0.11 * i)) / 32_768f;
        }
        AudioFiles.write(folder.resolve("in.wav"), new PcmFormat(RATE, 2, Encoding.S16), samples);
    }

    private Path made(String arguments) throws Exception {
        run(folder, "ffmpeg -v error " + arguments);
        return folder.resolve(arguments.substring(arguments.lastIndexOf(' ') + 1));
    }

    /** A shift of two samples, or swapped channels, would fall under 20 dB. AAC and ADPCM pad their last frame. */
    @ParameterizedTest
    @CsvSource({
        "-b:a 320k -aac_pns 0 out.m4a, 1024, 20",
        "-b:a 256k out.mp3, 0, 20",
        "-b:a 192k out.opus, 0, 20",
        "-q:a 8 out.ogg, 1024, 20",
        "-c:a adpcm_ima_wav out.wav, 1024, 20",
        "-c:a alac out.m4a, 0, 200",
        "out.caf, 0, 200",
        "out.w64, 0, 200",
        PICTURES + "-c:v mpeg4 -b:a 320k -aac_pns 0 out.mp4, 1024, 20",
        PICTURES + "-c:v mpeg4 -c:a flac out.mkv, 0, 200"
    })
    void eachKindComesOutInPlace(String output, int mostPadding, double leastDb) throws Exception {
        Audio audio = AudioFiles.read(made("-i in.wav " + output));
        assertThat(List.of(audio.sampleRateHz(), audio.channels())).containsExactly(RATE, 2);
        assertThat(audio.frames()).isBetween(FRAMES, FRAMES + mostPadding);
        for (int channel = 0; channel < 2; channel++) {
            assertThat(SiSdr.db(samples[channel], Arrays.copyOf(audio.samples()[channel], FRAMES)))
                    .isGreaterThan(leastDb);
        }
        assertThat(audio.warnings()).isEmpty();
    }

    @Test
    void aPipeIsReadToo() throws Exception {
        Path file = made("-i in.wav -c:a flac out.mka");
        try (AudioSource source = AudioFiles.open(Files.newInputStream(file), "pipe", null)) {
            assertThat(AudioFiles.read(source).samples()).isDeepEqualTo(samples);
            assertThat(source.warnings()).isEmpty();
        }
    }

    @Test
    void aNameIsNeverAnOptionOrAnAddress() throws Exception {
        Path file = made("-i in.wav out.caf");
        for (String name : List.of("-version", "pipe:0", "concat:in.wav|in.wav", "take 10:30 %03d; it's $HOME")) {
            assertThat(AudioFiles.read(Files.copy(file, folder.resolve(name))).samples())
                    .as(name)
                    .isDeepEqualTo(samples);
        }
    }

    @Test
    void aPlaylistOpensNoOtherFile() throws Exception {
        made("-i in.wav out.mp3");
        for (String start : List.of("", "ID3\3\0\0\0\0\0\0")) {
            Path list = Files.writeString(folder.resolve("list.mp3"), start + "ffconcat version 1.0\nfile out.mp3\n");
            assertThatThrownBy(() -> AudioFiles.read(list))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("list.mp3");
        }
    }

    @Test
    void whatHoldsNoSoundIsRefusedInOneLine() throws Exception {
        Path mute = made(PICTURES + "-c:v mpeg4 mute.mp4");
        assertThatThrownBy(() -> AudioFiles.read(mute)).hasMessageContaining("mute.mp4 has no sound track");
        Path cut = Files.write(folder.resolve("cut.mp4"), Arrays.copyOf(Files.readAllBytes(mute), 100));
        assertThatThrownBy(() -> AudioFiles.read(cut))
                .isInstanceOf(BadInputException.class)
                .hasMessageMatching(".*cut.mp4 starts like M4A.*again");
    }

    @ParameterizedTest
    @CsvSource({"out.mp3", "out.w64", "-movflags faststart out.m4a"})
    void aFileThatIsCutShortGivesWhatIsThereAndSaysSo(String output) throws Exception {
        Path file = made("-stream_loop 9 -i in.wav " + output);
        byte[] whole = Files.readAllBytes(file);
        Audio audio = AudioFiles.read(Files.write(file, Arrays.copyOf(whole, whole.length / 2)));
        assertThat(audio.frames()).isBetween(3 * FRAMES, 6 * FRAMES);
        assertThat(audio.warnings()).singleElement().asString().contains(file + " is damaged or cut short");
    }

    @Test
    void aVideoGivesItsTimecodeAndItsSoundStaysWithThePicture() throws Exception {
        Path video = made(PICTURES + "-itsoffset 0.25 -i in.wav -i in.wav -map 0 -map 1 -map 2 -c:v mpeg4"
                + " -c:a pcm_s16le -timecode 10:00:00:05 -metadata title=Scene=1 out.mov");
        try (AudioSource source = AudioFiles.open(video)) {
            assertThat(source.metadata().timeReference()).hasValue(36_000L * RATE + RATE / 5);
            assertThat(source.metadata().tags()).containsEntry("TITLE", "Scene=1");
            float[] first = AudioFiles.read(source).samples()[0];
            assertThat(Arrays.copyOfRange(first, RATE / 4, first.length)).isEqualTo(samples[0]);
            assertThat(source.warnings()).singleElement().asString().contains("2 sound tracks");
        }
    }
}
