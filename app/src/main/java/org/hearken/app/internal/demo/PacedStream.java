package org.hearken.app.internal.demo;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleConsumer;
import org.hearken.app.internal.chain.Chain;

/** Feeds a recording to a live engine block by block, each when a sound card would deliver it. */
public final class PacedStream {
    private static final int BLOCK_FRAMES = 128;

    private PacedStream() {}

    /**
     * Runs on the calling thread for as long as the recording lasts.
     *
     * @param recording [microphone][frame]
     * @param progress gets the share that is done, between blocks
     * @return [output][frame], with the latency removed
     */
    public static float[][] run(Chain chain, float[][] recording, DoubleConsumer progress) throws InterruptedException {
        int frames = recording[0].length;
        int latency = chain.latencyFrames();
        float[][] input = new float[recording.length][BLOCK_FRAMES];
        float[][] output = new float[chain.outputs()][BLOCK_FRAMES];
        float[][] heard = new float[chain.outputs()][frames + latency + BLOCK_FRAMES];
        long startNanos = System.nanoTime();
        for (int start = 0; start < frames + latency; start += BLOCK_FRAMES) {
            long dueNanos = startNanos
                    + TimeUnit.SECONDS.toNanos(start + BLOCK_FRAMES)
                            / chain.settings().sampleRateHz();
            TimeUnit.NANOSECONDS.sleep(dueNanos - System.nanoTime());
            for (int microphone = 0; microphone < input.length; microphone++) {
                for (int i = 0; i < BLOCK_FRAMES; i++) {
                    input[microphone][i] = start + i < frames ? recording[microphone][start + i] : 0;
                }
            }
            chain.process(input, output, BLOCK_FRAMES);
            for (int channel = 0; channel < output.length; channel++) {
                System.arraycopy(output[channel], 0, heard[channel], start, BLOCK_FRAMES);
            }
            progress.accept((double) start / frames);
        }
        Arrays.setAll(heard, channel -> Arrays.copyOfRange(heard[channel], latency, latency + frames));
        return heard;
    }
}
