package org.hearken.devices.internal.session;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.hearken.devices.internal.AudioCallback;
import org.hearken.devices.internal.Device;
import org.hearken.devices.internal.DeviceException;
import org.hearken.devices.internal.DeviceStream;
import org.hearken.devices.internal.StreamRequest;

/** Plays sound that is already in memory. */
public final class Player {
    private static final int BUFFER_FRAMES = 8192;
    private static final long PATIENCE_MS = 5000;

    private final float[][] sound;
    private final float[][] block;
    private final OutputStage stage;
    private final CountDownLatch done = new CountDownLatch(1);
    private int position;

    private Player(float[][] sound, int rateHz) {
        this.sound = sound;
        block = new float[sound.length][AudioCallback.MAX_FRAMES];
        stage = new OutputStage(1, rateHz);
    }

    /**
     * Plays one or two channels, [channel][frame], on the default output, and returns when they have been heard.
     *
     * @throws DeviceException at once if there is no output device, or later if it fails
     */
    public static void play(Devices devices, float[][] sound, int rateHz) throws DeviceException, InterruptedException {
        Device device = devices.usual(null, Device.Direction.OUTPUT);
        Route.End end = new Route.End(devices.backend(device.backend()), device, rateHz, BUFFER_FRAMES);
        Player player = new Player(sound, rateHz);
        try (DeviceStream stream =
                end.backend().open(new StreamRequest(null, end.playback(), rateHz, BUFFER_FRAMES, 0))) {
            stream.start((none, output, frames) -> player.fill(output, frames));
            long waitsLeft = ((sound[0].length + 2L * BUFFER_FRAMES) * 1000 / rateHz + PATIENCE_MS)
                    / KeptStream.CHECK_INTERVAL_MS;
            while (!player.done.await(KeptStream.CHECK_INTERVAL_MS, TimeUnit.MILLISECONDS)) {
                if (stream.failure() != null || --waitsLeft < 0) {
                    throw new DeviceException("'" + device.name() + "' stopped playing; check its cable");
                }
            }
        }
    }

    private void fill(float[][] output, int frames) {
        // Silence pushes the last of the sound through the device's buffer.
        if (position >= sound[0].length + BUFFER_FRAMES) {
            done.countDown();
        }
        for (int c = 0; c < sound.length; c++) {
            for (int i = 0; i < frames; i++) {
                block[c][i] = position + i < sound[c].length ? sound[c][position + i] : 0;
            }
        }
        position += frames;
        stage.play(block, output, frames);
    }
}
