package org.hearken.devices.internal.javasound;

import javax.sound.sampled.DataLine;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;
import org.hearken.devices.internal.AudioCallback;
import org.hearken.devices.internal.InterleavedBlock;
import org.hearken.devices.internal.Polling;
import org.hearken.devices.internal.PumpedStream;

/**
 * One open line, for capture or playback.
 *
 * <p>Java Sound does not tell a device's period, and its own waiting wakes as seldom as four times a buffer. So the
 * thread polls, and moves all that is ready as soon as it is.
 */
final class LineStream extends PumpedStream {
    /** After this many polls in vain, about 50 ms, one frame is moved anyway: only that reveals an error. */
    private static final int MOST_POLLS = 100;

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
        int ready = line.available() / frameBytes;
        for (int polls = 0; ready == 0 && polls < MOST_POLLS; polls++) {
            Polling.pause();
            ready = line.available() / frameBytes;
        }
        int frames = Math.max(1, Math.min(ready, AudioCallback.MAX_FRAMES));
        int bytes = frames * frameBytes;
        framesMoved += frames;
        // A line whose device is gone stays active and throws nothing. It only comes up short.
        if (line instanceof TargetDataLine target) {
            if (target.read(block.bytes(), 0, bytes) < bytes) {
                return false;
            }
            block.exchange(callback, frames);
            return true;
        }
        boolean empty = ready >= bufferFrames;
        if (empty && !wasEmpty && framesMoved > 4L * bufferFrames) {
            countXrun();
        }
        wasEmpty = empty;
        block.exchange(callback, frames);
        return ((SourceDataLine) line).write(block.bytes(), 0, bytes) == bytes;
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
