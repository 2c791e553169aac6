package org.hearken.devices.internal.jack;

import com.sun.jna.Callback;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import org.hearken.devices.internal.NativeLibraries;
import org.jspecify.annotations.Nullable;

/** The calls of libjack that JNAJack lacks, or maps in a way that allocates on the audio thread. */
final class JackCalls {
    static final int CAPTURE_LATENCY = 0;
    static final int PLAYBACK_LATENCY = 1;

    static {
        NativeLibraries.bind(JackCalls.class, Platform.isWindows() && Platform.is64Bit() ? "jack64" : "jack", "jack_");
    }

    private JackCalls() {}

    /** Points {@code buffer} at a port's samples for this period. */
    static void locate(Pointer port, int frames, Pointer buffer) {
        long address = portGetBuffer(port, frames);
        Pointer.nativeValue(buffer, Native.POINTER_SIZE == 8 ? address : address & 0xffffffffL);
    }

    private static native long portGetBuffer(Pointer port, int frames);

    /** A range is its least and its most frames. */
    static native void portGetLatencyRange(Pointer port, int mode, int[] range);

    static native void portSetLatencyRange(Pointer port, int mode, int[] range);

    static native int setLatencyCallback(Pointer client, LatencyCallback callback, @Nullable Pointer argument);

    /** JACK asks a client to pass one direction's latency on from port to port. */
    public interface LatencyCallback extends Callback {
        void invoke(int mode, @Nullable Pointer argument);
    }
}
