package org.hearken.app.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Random;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class ReadAheadTest {
    private final byte[] sound = new byte[300_000];
    private final Semaphore emptied = new Semaphore(0);
    private final Semaphore breaks = new Semaphore(0);

    ReadAheadTest() {
        new Random(1).nextBytes(sound);
    }

    /** The sound, then a wait, then a failure. */
    private InputStream recorder() {
        return new SequenceInputStream(new ByteArrayInputStream(sound), new InputStream() {
            @Override
            public int read() throws IOException {
                emptied.release();
                breaks.acquireUninterruptibly();
                throw new IOException("unplugged");
            }
        });
    }

    @Test
    void passesOnMoreThanItHolds() throws IOException {
        try (ReadAhead stream = ReadAhead.start(new ByteArrayInputStream(sound), 1001)) {
            assertThat(stream.readAllBytes()).isEqualTo(sound);
        }
    }

    @Test
    void emptiesThePipeWhileNobodyReadsAndKeepsThatWhenItIsEnded() throws Exception {
        try (ReadAhead stream = ReadAhead.start(recorder(), 1 << 20)) {
            emptied.acquire();
            stream.end();
            assertThat(stream.readAllBytes()).isEqualTo(sound);
        } finally {
            breaks.release();
        }
    }

    @Test
    void aFailureComesAfterTheSoundBeforeIt() throws IOException {
        breaks.release();
        try (ReadAhead stream = ReadAhead.start(recorder(), 1 << 20)) {
            assertThat(stream.readNBytes(sound.length)).isEqualTo(sound);
            assertThatThrownBy(stream::read).hasMessage("unplugged");
        }
    }
}
