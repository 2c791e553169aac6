package org.hearken.realtime.internal.hearing;

import org.jspecify.annotations.Nullable;

/**
 * How a {@link HearingAid} is set.
 *
 * @param gainDb for all frequencies, on top of what an audiogram prescribes
 * @param speechLevelDb the RMS level, in dB below full scale, at which ordinary speech comes in
 * @param ceilingDb in dB below full scale
 * @param lookAheadFrames the delay of the fitting filters; none without an audiogram
 */
public record Fitting(
        double gainDb, @Nullable Audiogram audiogram, double speechLevelDb, double ceilingDb, int lookAheadFrames) {}
