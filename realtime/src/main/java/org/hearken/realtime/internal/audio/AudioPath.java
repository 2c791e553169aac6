package org.hearken.realtime.internal.audio;

import java.util.List;
import org.hearken.realtime.internal.link.Controls;
import org.hearken.realtime.internal.link.Filter;
import org.hearken.realtime.internal.link.FilterExchange;
import org.hearken.realtime.internal.link.Layout;
import org.hearken.realtime.internal.link.SoundRing;
import org.jspecify.annotations.Nullable;

/**
 * The way from microphones to output. Samples leave in the call that brings them, while all else happens on a fixed
 * grid of quanta, so the caller's block size changes at most the rounding. One thread at a time may process.
 */
public final class AudioPath {
    private final int quantum;
    private final boolean repeatable;
    private final SoundRing ring;
    private final @Nullable Runnable afterOffer;
    private final FrontEnd front;
    private final Beamformer beamformer;
    private final PostFilter postFilter;
    private final OutputMixer mixer;
    private final float[][] voice;
    private final float[][] dry;
    private long quantumStart;
    private int filled;

    /**
     * Starts by passing the reference microphones through.
     *
     * @param repeatable whether not even the rounding may depend on the block size, which takes longer
     * @param afterOffer runs each time that a quantum has been offered to the ring, if no other thread drains it
     */
    public AudioPath(
            Layout layout,
            List<Integer> references,
            FrontEnd front,
            Controls controls,
            SoundRing ring,
            FilterExchange exchange,
            boolean repeatable,
            @Nullable Runnable afterOffer) {
        this.front = front;
        this.ring = ring;
        this.repeatable = repeatable;
        this.afterOffer = afterOffer;
        quantum = layout.quantum();
        Filter first = exchange.claim();
        for (int output = 0; output < layout.outputs(); output++) {
            first.references[output] = references.get(output);
        }
        beamformer = new Beamformer(layout, exchange, first);
        postFilter = new PostFilter(layout);
        mixer = new OutputMixer(layout, controls);
        voice = new float[layout.outputs()][quantum];
        dry = new float[layout.outputs()][quantum];
    }

    /** Processes any number of frames. An output array may be one of the input's. */
    public void process(float[][] input, float[][] output, int frames) {
        for (int done = 0; done < frames; ) {
            int count = Math.min(frames - done, quantum - filled);
            int end = filled + count;
            front.clean(input, done - filled, filled, end, beamformer.input, beamformer.origin);
            if (filled == 0) {
                beamformer.begin(end == quantum && !repeatable);
            }
            for (int channel = 0; channel < voice.length; channel++) {
                beamformer.split(
                        channel, filled, end, postFilter.kept[channel], postFilter.removed[channel], postFilter.origin);
                postFilter.apply(channel, filled, end, voice[channel], dry[channel]);
                front.restore(channel, filled, end, dry[channel]);
            }
            mixer.mix(voice, dry, filled, end, output, done - filled);
            done += count;
            filled = end;
            if (filled == quantum) {
                advance();
            }
        }
    }

    private void advance() {
        front.advance(beamformer.filter().references);
        front.offer(ring, quantumStart);
        if (afterOffer != null) {
            afterOffer.run();
        }
        quantumStart += quantum;
        filled = 0;
        beamformer.advance(quantumStart);
        postFilter.advance(beamformer.filter());
        mixer.readControls();
    }
}
