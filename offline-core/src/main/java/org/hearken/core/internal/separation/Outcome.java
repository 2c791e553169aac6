package org.hearken.core.internal.separation;

import java.util.List;
import org.hearken.core.SourceKind;

/**
 * What a separation found, besides the samples.
 *
 * @param sources the loudest first
 * @param likelihood the course of the first block that had any sound
 */
public record Outcome(
        List<Source> sources, long frames, int blocks, List<Trace.Point> likelihood, List<String> notices) {
    /**
     * One source.
     *
     * @param track the number under which its samples went to the sink
     * @param levelDb its mean power at the reference microphone, relative to full scale
     */
    public record Source(int track, double levelDb, SourceKind kind, Traits traits) {}
}
