package org.hearken.devices.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Waits for what a session's own thread brings about. */
public final class Eventually {
    private Eventually() {}

    public static void holds(BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            assertThat(System.nanoTime() - start).as("nanoseconds waited").isLessThan(60_000_000_000L);
            LockSupport.parkNanos(2_000_000);
        }
    }
}
