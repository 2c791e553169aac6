package org.hearken.devices.internal;

import java.util.concurrent.locks.LockSupport;

/** For an audio thread whose device has no way to wake it. */
public final class Polling {
    private static final boolean WINDOWS = System.getProperty("os.name", "").startsWith("Windows");
    private static final long PAUSE_NANOS = 400_000;

    private Polling() {}

    /** Gives the processor away for well under a device's period. */
    public static void pause() {
        if (!WINDOWS) {
            LockSupport.parkNanos(PAUSE_NANOS);
            return;
        }
        try {
            // There, parking lasts a whole 16 ms tick, while a short sleep makes the JVM speed the timer up.
            Thread.sleep(1);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
