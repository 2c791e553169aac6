package org.hearken.realtime.internal.audio;

import org.hearken.realtime.internal.link.Controls;
import org.hearken.realtime.internal.link.Layout;

/**
 * The last stage: blends the voice with the untouched microphone as the controls ask, gliding so that no change
 * clicks, and limits the result to full scale. All outputs share the limiter's gain.
 */
final class OutputMixer {
    private static final double GLIDE_SECONDS = 0.02;
    private static final double RELEASE_SECONDS = 0.1;

    private final Controls controls;
    private final float glideStep;
    private final float releaseStep;
    private float voiceTarget;
    private float dryTarget;
    private float voiceShare;
    private float dryShare;
    private float gain = 1;

    OutputMixer(Layout layout, Controls controls) {
        this.controls = controls;
        glideStep = 1f / layout.samples(GLIDE_SECONDS);
        releaseStep = 1f / layout.samples(RELEASE_SECONDS);
        readControls();
        voiceShare = voiceTarget;
        dryShare = dryTarget;
    }

    void readControls() {
        float dry = controls.bypassed ? 1 : Math.max(controls.dryShare, controls.leastDryShare);
        boolean inverted = controls.soloRemoved && !controls.bypassed;
        voiceTarget = inverted ? dry - 1 : 1 - dry;
        dryTarget = inverted ? 1 - dry : dry;
    }

    /** Mixes the frames from {@code from} up to {@code to}; frame n goes to index {@code at + n} of the output. */
    void mix(float[][] voice, float[][] dry, int from, int to, float[][] output, int at) {
        for (int n = from; n < to; n++) {
            if (voiceShare != voiceTarget || dryShare != dryTarget) {
                voiceShare = glide(voiceShare, voiceTarget);
                dryShare = glide(dryShare, dryTarget);
            }
            float peak = 1;
            for (int channel = 0; channel < voice.length; channel++) {
                float sample = voiceShare * voice[channel][n] + dryShare * dry[channel][n];
                voice[channel][n] = Float.isFinite(sample) ? sample : 0;
                peak = Math.max(peak, Math.abs(voice[channel][n]));
            }
            if (gain < 1 || peak > 1) {
                gain = Math.min(gain * (1 + releaseStep), 1 / peak);
            }
            for (int channel = 0; channel < voice.length; channel++) {
                output[channel][at + n] = Math.max(-1, Math.min(1, gain * voice[channel][n]));
            }
        }
    }

    private float glide(float value, float target) {
        return Math.max(value - glideStep, Math.min(value + glideStep, target));
    }
}
