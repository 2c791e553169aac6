package org.hearken.media.audio;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hearken.core.io.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated("sets a system property")
class MissingFfmpegTest {
    @Test
    void theRefusalSaysHowToGetIt(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("memo.m4a"), "\0\0\0\40ftypM4A ");
        System.setProperty(Ffmpeg.PROPERTY, folder.resolve("missing").toString());
        try {
            assertThatThrownBy(() -> AudioFiles.read(file))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContainingAll("memo.m4a is M4A", "takes ffmpeg", "install");
        } finally {
            System.clearProperty(Ffmpeg.PROPERTY);
        }
    }
}
