package com.synthbot.jasiohost;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A fake of JAsioHost's type of this name: two halves that alternate, read-only for an input. */
public final class AsioChannel {
    final ByteBuffer[] memory = new ByteBuffer[2];
    private final ByteBuffer[] views = new ByteBuffer[2];
    private final boolean input;
    private final AsioSampleType type;

    /** Out of range outside a callback, where a real buffer belongs to the hardware. */
    int half = -1;

    AsioChannel(boolean input, AsioSampleType type) {
        this.input = input;
        this.type = type;
    }

    void activate(int bytes) {
        for (int i = 0; i < 2; i++) {
            memory[i] = ByteBuffer.allocateDirect(bytes);
            views[i] = (input ? memory[i].asReadOnlyBuffer() : memory[i].duplicate())
                    .order(type.name().contains("MSB") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        }
    }

    public AsioSampleType getSampleType() {
        return type;
    }

    public ByteBuffer getByteBuffer() {
        return views[half];
    }
}
