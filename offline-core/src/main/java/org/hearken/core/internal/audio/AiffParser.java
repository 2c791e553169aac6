package org.hearken.core.internal.audio;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Locale;

/** Reads the header of an AIFF or an uncompressed AIFF-C file. */
final class AiffParser {

    private AiffParser() {}

    static AudioSource open(ByteInput input) throws IOException {
        input.skip(4);
        long formBytes = input.unsigned(BIG_ENDIAN);
        boolean namesEncoding = input.tag().equals("AIFC");
        PcmFormat format = null;
        for (int chunk = 0; chunk < ByteInput.MOST_CHUNKS; chunk++) {
            String tag = input.tag();
            long size = input.unsigned(BIG_ENDIAN);
            long end = input.position() + size;
            if (tag.equals("SSND")) {
                if (format == null) {
                    throw input.unsupported("samples that come before their format");
                }
                input.skip(input.unsigned(BIG_ENDIAN) + 4);
                return PcmSource.ofChunk(input, format, Math.max(0, end - input.position()), formBytes > end);
            }
            if (tag.equals("COMM")) {
                format = readFormat(input, namesEncoding);
            }
            input.skip(end + size % 2 - input.position());
        }
        throw input.damaged("no samples follow it");
    }

    private static PcmFormat readFormat(ByteInput input, boolean namesEncoding) throws IOException {
        ByteBuffer fields = input.header(18, BIG_ENDIAN);
        int channels = Short.toUnsignedInt(fields.getShort(0));
        int bytes = (Short.toUnsignedInt(fields.getShort(6)) + 7) / 8;
        // The rate is an 80-bit float: a biased exponent, then a mantissa whose leading one is written out.
        double mantissa = (double) (fields.getLong(10) >>> 11);
        long sampleRateHz = Math.round(Math.scalb(mantissa, fields.getShort(8) - 16383 - 52));
        input.requireWithinLimits(sampleRateHz, channels);
        String name = namesEncoding ? input.tag().toLowerCase(Locale.ROOT) : "none";
        Encoding encoding =
                switch (name) {
                    case "none", "twos", "sowt", "in24", "in32" -> {
                        if (bytes < 1 || bytes > 4) {
                            throw input.unsupported("samples of " + 8 * bytes + " bits");
                        }
                        yield Encoding.signed(bytes);
                    }
                    case "raw " -> Encoding.U8;
                    case "fl32" -> Encoding.F32;
                    case "fl64" -> Encoding.F64;
                    case "ulaw" -> Encoding.ULAW;
                    case "alaw" -> Encoding.ALAW;
                    default -> throw input.unsupported("compressed audio");
                };
        return new PcmFormat((int) sampleRateHz, channels, encoding, name.equals("sowt") ? LITTLE_ENDIAN : BIG_ENDIAN);
    }
}
