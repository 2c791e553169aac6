package org.hearken.devices.internal.javasound;

import javax.sound.sampled.DataLine;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;
import org.hearken.devices.internal.AudioCallback;
import org.hearken.devices.internal.InterleavedBlock;
import org.hearken.devices.internal.PumpedStream;

/**
 * One open line, for capture or playback.
 *
 * <p>Java Sound does not tell a device's period, and blocks of any other size would wait for each other. So the thread
 * blocks on a few frames, which wakes it at the device's own beat, and then moves all that is ready.
 */
final class LineStream extends PumpedStream {
    private static final int WAKING_FRAMES = 8;

    private final DataLine line;
    private final InterleavedBlock block;
    private final int frameBytes;
    private final int bufferFrames;

    // Audio thread.
    private long framesMoved;
    private boolean wasEmpty;

    LineStream(DataLine line, InterleavedBlock block) {
        this.line = line;
        this.block = block;
        frameBytes = block.frameBytes();
        bufferFrames = line.getBufferSize() / frameBytes;
    }

    @Override
    protected boolean pump(AudioCallback callback) {
        if (framesMoved == 0) {
            line.start();
        }
        return line instanceof TargetDataLine target
                ? capture(target, callback)
                : play((SourceDataLine) line, callback);
    }

    private boolean capture(TargetDataLine target, AudioCallback callback) {
        // A line whose device is gone stays active and throws nothing. It only comes up short.
        int wakingBytes = WAKING_FRAMES * frameBytes;
        if (target.read(block.bytes(), 0, wakingBytes) < wakingBytes) {
            return false;
        }
        int more = Math.min(target.available() / frameBytes, AudioCallback.MAX_FRAMES - WAKING_FRAMES);
        int frames = WAKING_FRAMES + target.read(block.bytes(), wakingBytes, more * frameBytes) / frameBytes;
        block.exchange(callback, frames);
        framesMoved += frames;
        return true;
    }

    private boolean play(SourceDataLine source, AudioCallback callback) {
        int room = source.available() / frameBytes;
        boolean empty = room >= bufferFrames;
        if (empty && !wasEmpty && framesMoved > 2L * bufferFrames) {
            countXrun();
        }
        wasEmpty = empty;
        int frames = Math.max(WAKING_FRAMES, Math.min(room, AudioCallback.MAX_FRAMES));
        block.exchange(callback, frames);
        framesMoved += frames;
        return source.write(block.bytes(), 0, frames * frameBytes) == frames * frameBytes;
    }

    @Override
    public Timing timing() {
        int half = bufferFrames / 2;
        return line instanceof TargetDataLine ? new Timing(half, 0, 0) : new Timing(half, bufferFrames, half * 3 / 4);
    }

    @Override
    protected void release() {
        line.close();
    }

    @Override
    protected void interruptPump() {
        line.close();
    }
}
