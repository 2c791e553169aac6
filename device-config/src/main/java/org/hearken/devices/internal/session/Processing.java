package org.hearken.devices.internal.session;

import org.hearken.devices.internal.AudioCallback;

/**
 * What a session runs between its devices.
 *
 * @param outputs the channels that the callback fills, 1 or 2; the session fits them to the device
 * @param latencyFrames the delay that the callback adds
 * @param ceiling the size that no played sample exceeds, even after resampling; 1 is full scale
 */
public record Processing(AudioCallback callback, int outputs, int latencyFrames, float ceiling) {}
