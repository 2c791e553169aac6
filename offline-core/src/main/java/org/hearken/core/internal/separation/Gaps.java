package org.hearken.core.internal.separation;

import java.util.ArrayList;
import java.util.List;

/**
 * The stretches of a block in which every channel is exactly zero, as edits and noise gates leave them. A Gaussian
 * model gains more by explaining those than by separating the sound, so they are cut out, but for a margin.
 */
final class Gaps {
    private record Span(int start, int end) {}

    private final int length;
    private final int margin;
    private final List<Span> kept = new ArrayList<>();

    /** Finds the gaps in the first {@code length} samples of each channel. */
    Gaps(float[][] block, int length, int margin) {
        this.length = length;
        this.margin = margin;
        int start = 0;
        int zeros = 0;
        for (int i = 0; i <= length; i++) {
            if (i < length && isZero(block, i)) {
                zeros++;
            } else {
                if (zeros > 4 * margin) {
                    kept.add(new Span(start, i - zeros + margin));
                    start = i - margin;
                }
                zeros = 0;
            }
        }
        kept.add(new Span(start, length));
    }

    private static boolean isZero(float[][] block, int index) {
        for (float[] channel : block) {
            if (channel[index] != 0) {
                return false;
            }
        }
        return true;
    }

    /** A copy of one channel without the gaps. */
    float[] cut(float[] channel) {
        float[] joined =
                new float[kept.stream().mapToInt(span -> span.end - span.start).sum()];
        int at = 0;
        for (Span span : kept) {
            System.arraycopy(channel, span.start, joined, at, span.end - span.start);
            at += span.end - span.start;
        }
        return joined;
    }

    /** Puts the gaps back into a signal, which fades out and in over their margins. */
    float[] restore(float[] joined) {
        float[] signal = new float[length];
        int at = 0;
        for (Span span : kept) {
            System.arraycopy(joined, at, signal, span.start, span.end - span.start);
            at += span.end - span.start;
            for (int i = 0; i < margin; i++) {
                if (span.start > 0) {
                    signal[span.start + i] *= (float) i / margin;
                }
                if (span.end < length) {
                    signal[span.end - 1 - i] *= (float) i / margin;
                }
            }
        }
        return signal;
    }
}
