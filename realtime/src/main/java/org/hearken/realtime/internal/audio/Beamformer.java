package org.hearken.realtime.internal.audio;

import org.hearken.realtime.internal.link.Filter;
import org.hearken.realtime.internal.link.FilterExchange;
import org.hearken.realtime.internal.link.Layout;

/**
 * Runs the multichannel Wiener filter with no block delay: its head on the quantum being filled, sample by sample, and
 * its tail on the finished quanta. Each new filter is cross-faded in.
 */
final class Beamformer {
    private static final double FADE_SECONDS = 0.024;

    /** The newest input, [microphone][frame]. The quantum being filled starts at {@link #origin}. */
    final float[][] input;

    final int origin;

    private final Layout layout;
    private final FilterExchange exchange;
    private final int quantum;
    private final int fadeLength;
    private final Fir head;
    private final PartitionedFir tail;

    /** This quantum's noise estimates, [output][frame]. */
    private final float[][] currentNoise;

    private final float[][] fadingNoise;

    /** Whether the tail has this quantum, which leaves nothing for the head. */
    private boolean heard;

    private Filter current;
    private Filter fading;
    private int faded;

    Beamformer(Layout layout, FilterExchange exchange, Filter first) {
        this.layout = layout;
        this.exchange = exchange;
        quantum = layout.quantum();
        origin = layout.beamLookAhead();
        input = new float[layout.microphones()][origin + quantum];
        fadeLength = layout.samples(FADE_SECONDS) / quantum * quantum;
        head = new Fir(quantum);
        tail = new PartitionedFir(layout);
        currentNoise = new float[layout.outputs()][quantum];
        fadingNoise = new float[layout.outputs()][quantum];
        current = first;
        fading = first;
        faded = fadeLength;
    }

    /** The newest filter in use. */
    Filter filter() {
        return current;
    }

    /**
     * Begins a quantum, before any of it is split.
     *
     * @param whole whether all of it is in the input already. The head is then spared, which changes the rounding.
     */
    void begin(boolean whole) {
        heard = whole;
        if (whole) {
            tail.hear(input, origin);
        }
        for (int output = 0; output < currentNoise.length; output++) {
            tail.convolve(current, output, currentNoise[output]);
            if (faded < fadeLength) {
                tail.convolve(fading, output, fadingNoise[output]);
            }
        }
    }

    /**
     * Splits one output's reference microphone, for the frames of this quantum from {@code from} up to {@code to}.
     * Frame n goes to index {@code at + n} of the two parts, which add up to the delayed microphone.
     */
    void split(int output, int from, int to, float[] kept, float[] removed, int at) {
        int delayed = origin - layout.beamLookAhead();
        float[] dry = input[current.references[output]];
        float[] noise = currentNoise[output];
        addHead(current, output, from, to, noise);
        for (int n = from; n < to; n++) {
            kept[at + n] = dry[delayed + n] - noise[n];
            removed[at + n] = noise[n];
        }
        if (faded < fadeLength) {
            dry = input[fading.references[output]];
            noise = fadingNoise[output];
            addHead(fading, output, from, to, noise);
            for (int n = from; n < to; n++) {
                float old = 1 - (faded + n + 1f) / fadeLength;
                kept[at + n] += old * (dry[delayed + n] - noise[n] - kept[at + n]);
                removed[at + n] += old * (noise[n] - removed[at + n]);
            }
        }
    }

    private void addHead(Filter filter, int output, int from, int to, float[] noise) {
        for (int microphone = 0; filter.learned && !heard && microphone < input.length; microphone++) {
            head.add(filter.head[output][microphone], input[microphone], origin, noise, from, to);
        }
    }

    /** Ends a quantum. The next one starts at this position in the stream. */
    void advance(long position) {
        if (!heard) {
            tail.hear(input, origin);
        }
        tail.advance();
        Fir.advance(input, quantum);
        advanceFade(position);
    }

    private void advanceFade(long position) {
        if (faded < fadeLength) {
            faded += quantum;
            if (faded == fadeLength) {
                exchange.release(fading);
            }
            return;
        }
        Filter next = exchange.take(position);
        if (next != null) {
            fading = current;
            current = next;
            faded = 0;
        }
    }
}
