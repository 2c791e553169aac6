package org.hearken.realtime.internal.link;

import java.util.concurrent.atomic.AtomicBoolean;
import org.hearken.core.numerics.fft.RealFft;

/**
 * One result of learning: for each output, a causal filter that estimates the noise at its reference microphone, in
 * the partitioned form that the audio thread runs. The learner writes it while it holds the {@linkplain
 * FilterExchange#claim claim}; after that it is only read.
 */
public final class Filter {
    /** The microphone that each output reproduces. */
    public final int[] references;

    /** The first quantum of taps: [output][microphone][tap]. */
    public final float[][][] head;

    /** The spectra of every quantum of taps: [output][partition][microphone * (quantum + 1) + bin]. */
    public final float[][][] tailRe;

    public final float[][][] tailIm;

    public final PostModel post;

    /** False while there are no taps, and the references pass through. */
    public boolean learned;

    /** The position in the stream before which it must not be used. */
    public long effectiveFrom;

    final AtomicBoolean claimed = new AtomicBoolean();

    private final float[] samples;
    private final float[] re;
    private final float[] im;

    Filter(Layout layout) {
        int partitions = layout.taps() / layout.quantum();
        int width = layout.microphones() * (layout.quantum() + 1);
        references = new int[layout.outputs()];
        head = new float[layout.outputs()][layout.microphones()][layout.quantum()];
        tailRe = new float[layout.outputs()][partitions][width];
        tailIm = new float[layout.outputs()][partitions][width];
        post = new PostModel(layout);
        samples = new float[2 * layout.quantum()];
        re = new float[layout.quantum() + 1];
        im = new float[layout.quantum() + 1];
    }

    /** Sets one output's head and tail from [microphone][tap], with a transform of two quanta. */
    public void setTaps(int output, float[][] taps, RealFft fft) {
        int quantum = samples.length / 2;
        for (int microphone = 0; microphone < taps.length; microphone++) {
            System.arraycopy(taps[microphone], 0, head[output][microphone], 0, quantum);
            for (int partition = 0; partition < tailRe[output].length; partition++) {
                System.arraycopy(taps[microphone], partition * quantum, samples, 0, quantum);
                fft.forward(samples, re, im);
                System.arraycopy(re, 0, tailRe[output][partition], microphone * re.length, re.length);
                System.arraycopy(im, 0, tailIm[output][partition], microphone * im.length, im.length);
            }
        }
    }
}
