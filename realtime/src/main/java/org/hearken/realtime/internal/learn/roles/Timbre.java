package org.hearken.realtime.internal.learn.roles;

import java.util.Arrays;
import org.hearken.realtime.internal.learn.frames.Series;
import org.hearken.realtime.internal.learn.places.Onset;

/**
 * How the latest onsets of one place have sounded, in points of evidence: above zero for speech, and below for noise.
 *
 * <p>The surest cue is variety. Speech goes from vowel to hiss to another vowel, whispered or far away too, while one
 * bark, key or beat is much like the last. It is measured on the very bins that tell the place. Voicing is not, so a
 * noise borrows the vowels of whoever speaks meanwhile, and hides theirs.
 */
final class Timbre {
    /** The share of the past that is kept at each onset. */
    static final float MEMORY = 0.97f;

    /** Speech has more variety and more voicing than these as a rule, and noise less. */
    private static final float VARIED = 0.28f;

    private static final float VOICED = 0.25f;

    /** More voicing than this adds nothing, since a bark can borrow as much as any voice has. */
    static final float FULLY_VOICED = 0.45f;

    /** The points for each unit of variety beyond {@link #VARIED}, and of voicing beyond {@link #VOICED}. */
    private static final float VARIETY_POINTS = 38;

    private static final float VOICING_POINTS = 11;

    /** Speech is on average no more abrupt than this, and its depth lies between the other two. */
    private static final float ABRUPT = 0.56f;

    private static final float SHALLOW = 0.15f;
    private static final float DEEP = 0.7f;

    /** The points against a strike, a bark or a thump, for each unit beyond those. */
    private static final float SHAPE_POINTS = 25;

    /** So many onsets give half the points. Two give next to none, since they are often one syllable. */
    private static final float HALF_SURE = 4;

    /** An onset of this size counts half towards the variety, since small ones differ by chance. */
    static final float HALF_SIZE = 16;

    /** The weighted sum of the onsets' spectra, as the roots of their bands' shares. Each is thus of unit length. */
    private final float[] spectra = new float[Onset.BANDS];

    private float weights;
    private float squaredWeights;

    // The number of onsets, and their means.
    private float count;
    private float voicing;
    private float clarity;
    private float abruptness;
    private float depth;

    void add(Onset onset) {
        count = MEMORY * count + 1;
        voicing += (onset.voicing - voicing) / count;
        clarity += (onset.clarity - clarity) / count;
        abruptness += (onset.abruptness - abruptness) / count;
        depth += (onset.depth - depth) / count;
        float size = Series.sum(onset.bands, Onset.BANDS) + 1e-9f;
        float weight = size / (size + HALF_SIZE);
        for (int band = 0; band < spectra.length; band++) {
            spectra[band] = MEMORY * spectra[band] + weight * (float) Math.sqrt(onset.bands[band] / size);
        }
        weights = MEMORY * weights + weight;
        squaredWeights = MEMORY * MEMORY * squaredWeights + weight * weight;
    }

    void clear() {
        Arrays.fill(spectra, 0);
        weights = 0;
        squaredWeights = 0;
        count = 0;
    }

    float voicing() {
        return voicing;
    }

    float clarity() {
        return clarity;
    }

    /** The weighted mean over all pairs of onsets of how little their spectra overlap, from 0 to 1. */
    float variety() {
        float unlike = weights * weights;
        for (float sum : spectra) {
            unlike -= sum * sum;
        }
        return unlike / (pairs() + 1e-3f);
    }

    boolean isVaried() {
        return variety() > VARIED;
    }

    private float pairs() {
        return weights * weights - squaredWeights;
    }

    float points() {
        float misshapen = Math.max(0, abruptness - ABRUPT) + Math.max(0, SHALLOW - depth) + Math.max(0, depth - DEEP);
        return sureness(pairs() / (weights + 1e-9f)) * VARIETY_POINTS * (variety() - VARIED)
                + sureness(count)
                        * (VOICING_POINTS * (Math.min(FULLY_VOICED, voicing) - VOICED) - SHAPE_POINTS * misshapen);
    }

    private static float sureness(float onsets) {
        return onsets * onsets / (onsets * onsets + HALF_SURE * HALF_SURE);
    }
}
