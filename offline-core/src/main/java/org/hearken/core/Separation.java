package org.hearken.core;

import java.util.List;

/** The sources of a recording, numbered from 0 with the loudest first. Their arrays belong to the caller. */
public final class Separation {
    private final List<float[][]> samples;
    private final List<SourceKind> kinds;
    private final List<String> notices;

    Separation(List<float[][]> samples, List<SourceKind> kinds, List<String> notices) {
        this.samples = samples;
        this.kinds = kinds;
        this.notices = notices;
    }

    /** The number of sources. */
    public int sources() {
        return samples.size();
    }

    /** One source as {@code [channel][frame]}: at the reference microphone, or at each one if images were asked for. */
    public float[][] samples(int source) {
        return samples.get(source);
    }

    /** What one source seems to be. */
    public SourceKind kind(int source) {
        return kinds.get(source);
    }

    /** One sentence for each defect of the input that was worked around. */
    public List<String> notices() {
        return notices;
    }
}
