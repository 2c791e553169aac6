package com.synthbot.jasiohost;

import java.util.Set;

/** A fake of JAsioHost's type of this name. */
public interface AsioDriverListener {
    void sampleRateDidChange(double rateHz);

    void resetRequest();

    void resyncRequest();

    void bufferSizeChanged(int frames);

    void latenciesChanged(int inputFrames, int outputFrames);

    void bufferSwitch(long nanos, long position, Set<AsioChannel> active);
}
