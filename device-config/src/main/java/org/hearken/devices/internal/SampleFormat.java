package org.hearken.devices.internal;

import java.nio.ByteBuffer;

/**
 * How a device stores one sample. Conversion allocates nothing and ignores a buffer's position and byte order.
 *
 * @param bytes the size of the container
 * @param bits the low bits of it that hold a signed integer, or 0 for IEEE floating point
 */
public record SampleFormat(int bytes, int bits, boolean bigEndian) {
    /** Reads {@code frames} samples that lie {@code strideBytes} apart. */
    public void decode(ByteBuffer from, int offsetBytes, int strideBytes, float[] to, int frames) {
        float scale = Math.scalb(1f, 1 - bits);
        for (int i = 0; i < frames; i++) {
            int at = offsetBytes + i * strideBytes;
            long word = 0;
            for (int b = 0; b < bytes; b++) {
                word = word << 8 | (from.get(at + (bigEndian ? b : bytes - 1 - b)) & 0xff);
            }
            if (bits > 0) {
                to[i] = (float) (word << (64 - bits) >> (64 - bits)) * scale;
            } else {
                to[i] = bytes == 4 ? Float.intBitsToFloat((int) word) : (float) Double.longBitsToDouble(word);
            }
        }
    }

    /** Writes {@code frames} samples, {@code strideBytes} apart. Integers clip at full scale. */
    public void encode(float[] from, int frames, ByteBuffer to, int offsetBytes, int strideBytes) {
        long fullScale = 1L << Math.max(0, bits - 1);
        for (int i = 0; i < frames; i++) {
            long word;
            if (bits > 0) {
                word = Math.max(-fullScale, Math.min(fullScale - 1, Math.round((double) from[i] * (double) fullScale)));
            } else {
                word = bytes == 4 ? Float.floatToRawIntBits(from[i]) : Double.doubleToRawLongBits(from[i]);
            }
            int at = offsetBytes + i * strideBytes;
            for (int b = 0; b < bytes; b++) {
                to.put(at + (bigEndian ? bytes - 1 - b : b), (byte) (word >> (8 * b)));
            }
        }
    }
}
