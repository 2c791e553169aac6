package org.hearken.realtime.internal.learn;

import java.util.Arrays;

/**
 * Tells whether voiced frames come from one place. A signature is the sum, over a voice's harmonics, of the phase
 * differences between microphones as unit vectors, pooled into bands so that it does not depend on the pitch.
 */
final class Signatures {
    private static final int POOLED_BINS = 24;

    private final FrameWindow window;
    private final int bands;
    private final float[] referenceRe;
    private final float[] referenceIm;
    private final float[] re;
    private final float[] im;

    Signatures(FrameWindow window, int voiceBins) {
        this.window = window;
        bands = voiceBins / POOLED_BINS;
        referenceRe = new float[window.spectra.bins()];
        referenceIm = new float[referenceRe.length];
        re = new float[referenceRe.length];
        im = new float[referenceRe.length];
    }

    float[] create() {
        return new float[2 * bands * window.spectra.channels()];
    }

    /** Writes the signature of the chosen slots, by the harmonics that a meter found in them. */
    void collect(boolean[] chosen, VoiceMeter meter, int reference, float[] signature) {
        Arrays.fill(signature, 0);
        for (int slot = 0; slot < window.count(); slot++) {
            if (chosen[slot]) {
                add(slot, meter.ripple[slot], reference, signature);
            }
        }
    }

    private void add(int slot, float[] ripple, int reference, float[] signature) {
        window.spectra.get(slot, reference, referenceRe, referenceIm);
        for (int microphone = 0; microphone < window.spectra.channels(); microphone++) {
            window.spectra.get(slot, microphone, re, im);
            for (int bin = 0; microphone != reference && bin < bands * POOLED_BINS; bin++) {
                double x = re[bin] * referenceRe[bin] + im[bin] * referenceIm[bin];
                double y = im[bin] * referenceRe[bin] - re[bin] * referenceIm[bin];
                double weight = Math.max(0, ripple[bin]) / (Math.sqrt(x * x + y * y) + 1e-30);
                int at = 2 * (microphone * bands + bin / POOLED_BINS);
                signature[at] += (float) (weight * x);
                signature[at + 1] += (float) (weight * y);
            }
        }
    }

    /**
     * The correlation of two signatures in what sets them apart from a third. Removing what all places have in common
     * makes one threshold serve arrays of any size.
     */
    static double likeness(float[] a, float[] b, float[] apartFrom) {
        double ab = 0;
        double aa = 1e-12;
        double bb = 1e-12;
        for (int at = 0; at < a.length; at += 2) {
            double length = Math.hypot(apartFrom[at], apartFrom[at + 1]) + 1e-12;
            double cos = apartFrom[at] / length;
            double sin = apartFrom[at + 1] / length;
            double aAlong = a[at] * cos + a[at + 1] * sin - Math.hypot(a[at], a[at + 1]);
            double bAlong = b[at] * cos + b[at + 1] * sin - Math.hypot(b[at], b[at + 1]);
            double aAcross = a[at + 1] * cos - a[at] * sin;
            double bAcross = b[at + 1] * cos - b[at] * sin;
            ab += aAlong * bAlong + aAcross * bAcross;
            aa += aAlong * aAlong + aAcross * aAcross;
            bb += bAlong * bAlong + bAcross * bAcross;
        }
        return ab / Math.sqrt(aa * bb);
    }
}
