package org.hearken.realtime.internal.audio;

import java.util.Arrays;
import org.hearken.realtime.internal.link.Layout;
import org.hearken.realtime.internal.link.PostBands;

/**
 * Lowers keys and other clicks that no beamformer can, since they come from the talker's place or there is one
 * microphone. When the treble leaps from one quantum to the next, each band is held near the power that it had before.
 * A consonant begins just so, and only {@link Hindsight} can say whether that does more good than harm.
 */
final class Clicks {
    /** A band has half leapt if it has this many times its latest power. */
    private static final float LEAP = 3.2f;

    private static final double LATEST_SECONDS = 0.002;

    /** Noise leaps by chance in up to the first share of the treble, and a plain click in the second. */
    private static final float BY_CHANCE = 0.34f;

    private static final float PLAIN = 0.68f;

    /** How fast the belief in a click fades, and how fast its power is taken to. */
    private static final double BELIEF_SECONDS = 0.032;

    private static final double RING_SECONDS = 0.04;

    /** What goes on beneath a click is followed so fast, and may be this many times stronger than before. */
    private static final double BENEATH_SECONDS = 0.006;

    private static final float HEADROOM = 2.3f;

    /** A belief that has faded to this is given up, and the sound is then left exactly as it is. */
    private static final float NEGLIGIBLE = 0.01f;

    final float[] gains;

    private final Hindsight hindsight;
    private final float latestStep;
    private final float beliefStep;
    private final float ringStep;
    private final float beneathStep;
    private final float[] trebleWeights;
    private final float[] latest;
    private final float[] ringing;
    private final float[] beneath;
    private float belief;

    Clicks(Layout layout, PostBands bands) {
        hindsight = new Hindsight(layout);
        latestStep = layout.quantumStep(LATEST_SECONDS);
        beliefStep = layout.quantumStep(BELIEF_SECONDS);
        ringStep = layout.quantumStep(RING_SECONDS);
        beneathStep = layout.quantumStep(BENEATH_SECONDS);
        trebleWeights = bands.meanWeights(band -> bands.hertz(band) * bands.hertz(band));
        latest = new float[bands.count()];
        ringing = new float[bands.count()];
        beneath = new float[bands.count()];
        gains = new float[bands.count()];
    }

    void forget() {
        hindsight.forget();
        Arrays.fill(latest, 0);
        Arrays.fill(ringing, 0);
        Arrays.fill(beneath, 0);
        belief = 0;
    }

    /** Takes each band's power in the newest frame, which must be finite and above zero, and sets its gain. */
    void hear(float[] powers) {
        float faded = belief > NEGLIGIBLE ? belief - beliefStep * belief : 0;
        belief = Math.max(faded, (leap(powers) - BY_CHANCE) / (PLAIN - BY_CHANCE));
        float approval = hindsight.approval();
        float treble = 0;
        float trebleCut = 0;
        for (int band = 0; band < powers.length; band++) {
            float power = powers[band];
            ringing[band] = Math.max(power, ringing[band] + ringStep * (power - ringing[band]));
            float cut = Math.min(1, belief) * Math.max(0, 1 - HEADROOM * beneath[band] / ringing[band]);
            beneath[band] += beneathStep * (1 - cut) * (power - beneath[band]);
            gains[band] = 1 - approval * cut;
            treble += trebleWeights[band] * power;
            trebleCut += trebleWeights[band] * power * cut;
        }
        hindsight.add(treble, trebleCut / treble);
    }

    /** The share of the treble that has just leapt. */
    private float leap(float[] powers) {
        float share = 0;
        for (int band = 0; band < powers.length; band++) {
            share += trebleWeights[band] * powers[band] / (LEAP * latest[band] + powers[band]);
            latest[band] += latestStep * (powers[band] - latest[band]);
        }
        return share;
    }
}
