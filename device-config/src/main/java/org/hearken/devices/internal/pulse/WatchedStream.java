package org.hearken.devices.internal.pulse;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.hearken.devices.internal.AudioCallback;
import org.hearken.devices.internal.DeviceException;
import org.hearken.devices.internal.DeviceStream;
import org.jspecify.annotations.Nullable;

/**
 * A stream that fails when its source or sink leaves the server. The server itself would move it to another device
 * without a word: to the laptop's microphone, or from headphones to loudspeakers.
 */
final class WatchedStream implements DeviceStream {
    private final DeviceStream stream;
    private final Process events;
    private final Runnable afterClose;
    private volatile boolean removed;

    private WatchedStream(DeviceStream stream, Process events, Runnable afterClose) {
        this.stream = stream;
        this.events = events;
        this.afterClose = afterClose;
    }

    /** Takes the stream over, and closes it if it cannot be watched. */
    static DeviceStream of(DeviceStream stream, boolean source, Pactl.Endpoint endpoint, Runnable afterClose)
            throws DeviceException {
        WatchedStream watched;
        try {
            watched = new WatchedStream(stream, Pactl.start("subscribe"), afterClose);
        } catch (DeviceException e) {
            stream.close();
            throw e;
        }
        String removal = "Event 'remove' on " + (source ? "source" : "sink") + " #" + endpoint.index();
        Thread listener = new Thread(() -> watched.awaitEvent(removal), "hearken-pulse");
        listener.setDaemon(true);
        listener.start();
        return watched;
    }

    private void awaitEvent(String removal) {
        try (BufferedReader lines = events.inputReader(StandardCharsets.UTF_8)) {
            String line;
            do {
                line = lines.readLine();
            } while (line != null && !line.equals(removal));
            removed = line != null;
        } catch (IOException closed) {
            events.destroy();
        }
    }

    @Override
    public void start(AudioCallback callback) throws DeviceException {
        stream.start((input, output, frames) -> {
            if (removed) {
                for (float[] channel : output) {
                    Arrays.fill(channel, 0, frames, 0);
                }
            } else {
                callback.process(input, output, frames);
            }
        });
    }

    @Override
    public Timing timing() {
        return stream.timing();
    }

    @Override
    public @Nullable String failure() {
        return removed ? "it was unplugged" : stream.failure();
    }

    @Override
    public long xruns() {
        return stream.xruns();
    }

    @Override
    public void close() {
        events.destroy();
        stream.close();
        afterClose.run();
    }
}
