package org.hearken.devices.internal.pulse;

import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import org.hearken.devices.internal.AudioCallback;
import org.hearken.devices.internal.DeviceException;
import org.hearken.devices.internal.InterleavedBlock;
import org.hearken.devices.internal.NativeLibraries;
import org.hearken.devices.internal.PumpedStream;
import org.hearken.devices.internal.SampleFormat;
import org.hearken.devices.internal.StreamRequest;
import org.jspecify.annotations.Nullable;

/** Capture from one source or playback to one sink, through libpulse's simple API, a quarter of a buffer at a time. */
final class PulseStream extends PumpedStream {
    private static final int PLAYBACK = 1;
    private static final int RECORD = 2;
    private static final int FLOAT32LE = 5;
    private static final int SERVER_DECIDES = -1;

    /** Room for a {@code pa_channel_map}: a count and 32 positions. */
    private static final int MAP_INTS = 33;

    private final boolean capturing;
    private final int frames;
    private final InterleavedBlock block;
    private final int blockBytes;
    private final Memory transfer;
    private final Pointer connection;

    PulseStream(StreamRequest request, Pactl.Endpoint endpoint) throws DeviceException {
        capturing = request.capture() != null;
        frames = request.bufferFrames() / 4;
        block = new InterleavedBlock(request, new SampleFormat(Float.BYTES, 0, false));
        blockBytes = frames * block.frameBytes();
        // The channel count is a byte, and so the lowest of this int on the little-endian machines that run libpulse.
        int[] specification = {FLOAT32LE, request.rateHz(), request.deviceChannels()};
        // A pa_buffer_attr: maxlength, tlength, prebuf, minreq, fragsize.
        int[] buffering = {SERVER_DECIDES, 4 * blockBytes, SERVER_DECIDES, blockBytes, blockBytes};
        Pointer opened;
        try {
            // With the source's own channel map, the server has nothing to remix.
            int[] map = new int[MAP_INTS];
            String positions = capturing ? endpoint.channelMap() : request.outputs() == 1 ? "mono" : "stereo";
            opened = Calls.channelMapParse(map, positions) == null
                    ? null
                    : Simple.open(capturing ? RECORD : PLAYBACK, endpoint.name(), specification, map, buffering);
        } catch (LinkageError e) {
            throw new DeviceException("libpulse is not installed; install libpulse0", e);
        }
        if (opened == null) {
            throw new DeviceException("the sound server does not open '" + endpoint.name() + "'; look in its log");
        }
        connection = opened;
        transfer = new Memory(blockBytes);
    }

    @Override
    protected boolean pump(AudioCallback callback) {
        if (capturing) {
            if (Simple.read(connection, transfer, blockBytes, null) < 0) {
                return false;
            }
            transfer.read(0, block.bytes(), 0, blockBytes);
            block.exchange(callback, frames);
            return true;
        }
        block.exchange(callback, frames);
        transfer.write(0, block.bytes(), 0, blockBytes);
        return Simple.write(connection, transfer, blockBytes, null) >= 0;
    }

    @Override
    public Timing timing() {
        // Fragments need not line up with blocks, so two blocks can arrive at once.
        return capturing ? new Timing(2 * frames, 0, 0) : new Timing(frames, 4 * frames, frames);
    }

    @Override
    protected void release() {
        Simple.free(connection);
        transfer.close();
    }

    private static final class Calls {
        static {
            NativeLibraries.bind(Calls.class, "libpulse.so.0", "pa_");
        }

        static native @Nullable Pointer channelMapParse(int[] map, String positions);
    }

    private static final class Simple {
        static {
            NativeLibraries.bind(Simple.class, "libpulse-simple.so.0", "pa_simple_");
        }

        /** {@code pa_simple_new}, whose name Java does not allow. */
        static @Nullable Pointer open(int direction, String device, int[] specification, int[] map, int[] buffering) {
            Object[] arguments = {null, "Hearken", direction, device, "Voice", specification, map, buffering, null};
            return NativeLibrary.getInstance("libpulse-simple.so.0")
                    .getFunction("pa_simple_new")
                    .invokePointer(arguments);
        }

        static native int read(Pointer connection, Pointer data, int bytes, @Nullable Pointer error);

        static native int write(Pointer connection, Pointer data, int bytes, @Nullable Pointer error);

        static native void free(Pointer connection);
    }
}
