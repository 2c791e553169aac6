package org.hearken.realtime.internal.audio;

import static org.hearken.realtime.internal.rows.Rows.within;

import java.util.Arrays;
import org.hearken.realtime.internal.link.Filter;
import org.hearken.realtime.internal.link.Layout;
import org.hearken.realtime.internal.link.PostBands;
import org.hearken.realtime.internal.rows.Rows;

/**
 * The Wiener gains for the beamformer's two parts, in each of the {@link PostBands}. The filter's model says how voice
 * and noise divide between the parts. What is kept then tells how loud the voice is just now, and what is removed how
 * loud the noise is. While the voice is loud, the removed part is mostly voice, and is given back.
 *
 * <p>A part's <em>level</em> is its power over that of the model's noise in it, so it is about one in a pause.
 */
final class PostGains {
    private static final float TINY = 1e-25f;
    private static final float MOST_LEVEL = 1e8f;

    /** How fast the voice's activity over all bands is followed. It is one for the model's mean voice. */
    private static final double ACTIVITY_SECONDS = 0.06;

    /** Below this activity nobody speaks, and a band must be this much louder still: no musical noise. */
    private static final float PAUSE = 0.009f;

    private static final float WARY = 3;

    /** This share of the removed part's power is still expected for about so long. */
    private static final float LINGERING = 0.3f;

    private static final double LINGERING_SECONDS = 0.08;

    /** The removed part may hold this many times the voice that the model expects, and only the rest is noise. */
    private static final float LEAK = 12;

    private static final float LEAST_NOISE = 0.14f;

    /**
     * The kept noise follows the removed noise, of its own band and of all bands, by these exponents times the share of
     * the noise that comes and goes. The third times the square of that share is absent as a rule.
     */
    private static final float FOLLOWING_BAND = 3.8f;

    private static final float FOLLOWING_ALL = 2;
    private static final float ABSENT = 4.5f;
    private static final float MOST_PASSING = 0.3f;

    /** A lower level says that the voice is loud, and no longer that the noise is faint. */
    private static final float LEAST_BURST = 0.5f;

    /** While someone speaks, the kept part is about halved where its level is this many times the noise's. */
    private static final float HALF_KEPT = 1.5f;

    private static final float LEAST_GAIN = 0.18f;

    /** The scale of the odds that the removed part is voice. */
    private static final float GIVEN_BACK = 0.025f;

    /** Times the share of the noise that comes and goes: how much higher they are, and their exponent against a burst. */
    private static final float GIVEN_BACK_IF_PASSING = 2;

    private static final float WITHHELD_IN_BURSTS = 6;

    /** Wind fills so many bands, up to about 400 Hz. Half is withheld in a gust with one over this of the removed power. */
    private static final int WINDY_BANDS = 7;

    private static final float WITHHELD_IN_GUSTS = 10;

    /** The odds rise by this exponent with a band's bins, up to so many, since its level is then surer. */
    private static final double SURENESS = 1.2;

    private static final float SUREST_BINS = 20;

    /** The frame's window makes a band wider by so many bins. */
    private static final float WINDOW_BINS = 1.5f;

    /** The kept part is raised by up to this, to make up for voice in the removed part that is not given back. */
    private static final float RESTORED = 0.5f;

    /** No band leaves with more than this many times the microphone's power, whatever the beamformer does. */
    private static final float MOST_POWER = 4;

    final float[] keptGains;
    final float[] removedGains;

    private final Clicks clicks;
    private final float activityStep;
    private final float lingeringStep;
    private final float[] givenBack;

    /** Each band's weight in a mean to which every octave adds alike. */
    private final float[] octaveWeights;

    private final float[] burstWeights;

    private final BandPower kept;
    private final BandPower removed;
    private final BandPower microphone;
    private final float[] lingering;
    private final float[] keptLevels;
    private final float[] removedLevels;
    private final float[] noiseLevels;
    private float activity;

    PostGains(Layout layout, PostBands bands) {
        clicks = new Clicks(layout, bands);
        activityStep = layout.quantumStep(ACTIVITY_SECONDS);
        lingeringStep = layout.quantumStep(LINGERING_SECONDS);
        keptGains = new float[bands.count()];
        removedGains = new float[bands.count()];
        lingering = new float[bands.count()];
        givenBack = new float[bands.count()];
        keptLevels = new float[bands.count()];
        removedLevels = new float[bands.count()];
        noiseLevels = new float[bands.count()];
        octaveWeights = new float[bands.count()];
        for (int band = 0; band < bands.count(); band++) {
            double bins = Math.min(SUREST_BINS, bands.width(band) + WINDOW_BINS) / (1 + WINDOW_BINS);
            // Where reverberation is removed on purpose, the voice in the removed part is not wanted back.
            givenBack[band] = layout.dereverberates() ? 0 : GIVEN_BACK * (float) Math.pow(bins, SURENESS);
            octaveWeights[band] = bands.width(band) / (bands.centre(band) + 4);
        }
        burstWeights = bands.meanWeights(band -> octaveWeights[band]);
        kept = new BandPower(layout, bands);
        removed = new BandPower(layout, bands);
        microphone = new BandPower(layout, bands);
    }

    void forget() {
        kept.forget();
        removed.forget();
        microphone.forget();
        clicks.forget();
        Arrays.fill(lingering, 0);
        activity = 0;
    }

    /** Adds one output's spectra. The kept one is replaced by the microphone's. */
    void observe(float[] keptRe, float[] keptIm, float[] removedRe, float[] removedIm) {
        kept.observe(keptRe, keptIm);
        removed.observe(removedRe, removedIm);
        Rows.add(removedRe, 1, keptRe);
        Rows.add(removedIm, 1, keptIm);
        microphone.observe(keptRe, keptIm);
    }

    /** Turns what was observed, and the power that the {@link GustMeter} reads, into gains. */
    void update(Filter model, float gust) {
        kept.advance();
        removed.advance();
        microphone.advance();
        followActivity(model);
        float passing = within(model.passingShare, 0, MOST_PASSING);
        float half = HALF_KEPT * (1 + WARY * PAUSE / (PAUSE + activity));
        float burst = Math.max(LEAST_BURST, findLevels(model));
        float usualNoise = (1 - ABSENT * passing * passing) * (float) Math.pow(burst, FOLLOWING_ALL * passing);
        float generosity =
                (1 + GIVEN_BACK_IF_PASSING * passing) * (float) Math.pow(burst, -WITHHELD_IN_BURSTS * passing);
        int top = keptLevels.length - 1;
        for (int band = 0; band <= top; band++) {
            // A voice raises neighbouring bands together, and chance does not.
            float beside = keptLevels[Math.abs(band - 1)] + keptLevels[top - Math.abs(top - band - 1)];
            float noise = usualNoise * (float) Math.pow(noiseLevels[band], FOLLOWING_BAND * passing);
            solve(band, model, (keptLevels[band] / 2 + beside / 4) / noise, half, generosity);
        }
        for (int band = 0; band < WINDY_BANDS; band++) {
            withhold(band, WITHHELD_IN_GUSTS * gust / removed.present[band]);
        }
        clicks.hear(kept.newest);
        Rows.multiply(keptGains, clicks.gains, keptGains);
        Rows.multiply(removedGains, clicks.gains, removedGains);
    }

    /**
     * As far as the odds are that the removed part is wind, gives back only as much as makes the sum least. That is none
     * as a rule, but a filter that was made for a calm amplifies wind, and its removed part then cancels some.
     */
    private void withhold(int band, float odds) {
        float opposed = kept.present[band] + removed.present[band] - microphone.present[band];
        float quietest = keptGains[band] * within(opposed / (2 * removed.present[band]), 0, 1);
        removedGains[band] = quietest + within(1 / (1 + odds * odds), 0, 1) * (removedGains[band] - quietest);
    }

    /** Returns the level of the removed noise over all bands: the square of its mean root. */
    private float findLevels(Filter model) {
        float root = 0;
        for (int band = 0; band < lingering.length; band++) {
            lingering[band] += lingeringStep * (removed.present[band] - lingering[band]);
            keptLevels[band] = within(kept.present[band] / model.noise.kept[band], 0, MOST_LEVEL);
            float removedPower = removed.present[band] + LINGERING * lingering[band];
            removedLevels[band] = within(removedPower / model.noise.removed[band], 0, MOST_LEVEL);
            float removedVoice = model.voice.removed[band] / model.noise.removed[band];
            noiseLevels[band] = LEAST_NOISE + removedLevels[band] / (1 + LEAK * activity * removedVoice);
            root += burstWeights[band] * (float) Math.sqrt(noiseLevels[band]);
        }
        return root * root;
    }

    /** Each band counts by how clear the voice is in it, and each octave alike. */
    private void followActivity(Filter model) {
        float sum = 0;
        float weights = TINY;
        for (int band = 0; band < lingering.length; band++) {
            float voice = model.voice.kept[band];
            float noise = model.noise.kept[band];
            float clarity = voice / (voice + noise);
            float weight = clarity * clarity * octaveWeights[band];
            sum += weight * ((kept.present[band] - noise) / voice);
            weights += weight;
        }
        activity += activityStep * (within(sum / weights, 1 / MOST_LEVEL, MOST_LEVEL) - activity);
    }

    /** The ratio is that of the kept part's power to its noise's. */
    private void solve(int band, Filter model, float ratio, float half, float generosity) {
        float gain = 1 - (1 - LEAST_GAIN) * half * half / (half * half + ratio * ratio);

        float spill = model.voice.removed[band] / model.voice.kept[band];
        float odds = givenBack[band] * generosity * ratio * removedLevels[band];
        float withheld = within(1 / (1 + odds * spill * (model.noise.kept[band] / model.noise.removed[band])), 0, 1);
        float restored = RESTORED * gain * withheld * (1 - 1 / (1 + (float) Math.sqrt(spill)));

        float most = (float) Math.sqrt(MOST_POWER * microphone.present[band] / kept.present[band]);
        keptGains[band] = within(gain * (1 + restored), 0, most);
        removedGains[band] = within(gain * (1 - withheld), 0, most);
    }
}
