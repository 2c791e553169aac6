package org.hearken.realtime.internal.audio;

import static org.hearken.realtime.internal.audio.Parts.KEPT;
import static org.hearken.realtime.internal.audio.Parts.PARTS;
import static org.hearken.realtime.internal.audio.Parts.REMOVED;
import static org.hearken.realtime.internal.rows.Rows.within;

import org.hearken.realtime.internal.link.Layout;
import org.hearken.realtime.internal.link.PostBands;
import org.hearken.realtime.internal.link.PostModel;

/**
 * The Wiener gains for the beamformer's two parts, in each of the {@link PostBands}. While the voice is loud, the removed
 * part is mostly voice, and is given back.
 */
final class PostGains {
    private static final float LEAST_GAIN = 0.18f;

    /** The scale of the odds that the removed part is voice. */
    private static final float GIVEN_BACK = 0.025f;

    /** The odds rise by this exponent with a band's bins, up to so many, since its level is then surer. */
    private static final double SURENESS = 1.2;

    private static final float SUREST_BINS = 20;

    /** The frame's window makes a band wider by so many bins. */
    private static final float WINDOW_BINS = 1.5f;

    /** [part][band]. */
    final float[][] gains;

    private final float[] givenBack;

    PostGains(Layout layout, PostBands bands) {
        gains = new float[PARTS][bands.count()];
        givenBack = new float[bands.count()];
        for (int band = 0; band < bands.count(); band++) {
            double bins = Math.min(SUREST_BINS, bands.width(band) + WINDOW_BINS) / (1 + WINDOW_BINS);
            // Where reverberation is removed on purpose, the voice in the removed part is not wanted back.
            givenBack[band] = layout.dereverberates() ? 0 : GIVEN_BACK * (float) Math.pow(bins, SURENESS);
        }
    }

    void update(PostModel model, PostLevels levels) {
        float[] kept = levels.kept;
        int top = kept.length - 1;
        for (int band = 0; band <= top; band++) {
            // A voice raises neighbouring bands together, and chance does not.
            float beside = kept[Math.abs(band - 1)] + kept[top - Math.abs(top - band - 1)];
            solve(band, model, levels, (kept[band] / 2 + beside / 4) / levels.keptNoise[band]);
        }
    }

    /** The ratio is that of the kept part's power to its noise's. */
    private void solve(int band, PostModel model, PostLevels levels, float ratio) {
        float half = levels.half;
        float gain = 1 - (1 - LEAST_GAIN) * half * half / (half * half + ratio * ratio);

        float spill = model.voice.removed[band] / model.voice.kept[band];
        float odds = givenBack[band] * levels.generosity * ratio * levels.removed[band];
        float withheld = within(1 / (1 + odds * spill * (model.noise.kept[band] / model.noise.removed[band])), 0, 1);
        float restored = gain * withheld * model.voice.restorable(band);

        float click = levels.clicks.gains[band];
        gains[KEPT][band] = click * within(gain * (1 + restored), 0, levels.ceilings[band]);
        gains[REMOVED][band] = click * within(gain * (1 - withheld), 0, levels.ceilings[band]);
    }
}
