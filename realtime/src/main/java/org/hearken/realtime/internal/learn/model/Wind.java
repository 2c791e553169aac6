package org.hearken.realtime.internal.learn.model;

import org.hearken.core.numerics.field.MatrixField;
import org.hearken.realtime.internal.link.Acoustics;
import org.hearken.realtime.internal.link.Grid;
import org.hearken.realtime.internal.rows.Rows;

/**
 * Puts into the covariances what is known of wind: a low tone from the room is much the same at every microphone,
 * wherever the talkers are, and a gust is not.
 */
final class Wind {
    /** Half of what is not coherent in the voice is taken for wind at this frequency, and soon none of it above. */
    private static final double VOICE_CORNER_HZ = 300;

    /** The same for all of the noise. */
    private static final double NOISE_CORNER_HZ = 450;

    /** Either covariance keeps this share, and so its rank. */
    private static final float LEFT = 0.02f;

    /** The coherent part counts by this power of the coherence, since it holds the gusts' share too. */
    private static final int WARINESS = 2;

    /** Above this both are under 1%, and the bins are left alone. */
    private static final double HIGHEST_HZ = 1500;

    private final int bins;

    /** The voice's low bins, and later the noise's. */
    private final MatrixField low;

    private final MatrixField shape;
    private final MatrixField gusts;
    private final float[] voiceShares;
    private final float[] noiseShares;
    private final float[] power;
    private final float[] row;

    Wind(Grid grid, int microphones) {
        bins = grid.fineBin(HIGHEST_HZ);
        low = new MatrixField(microphones, microphones, bins);
        shape = new MatrixField(microphones, microphones, bins);
        gusts = new MatrixField(microphones, microphones, bins);
        voiceShares = sharesBelow(VOICE_CORNER_HZ, grid);
        noiseShares = sharesBelow(NOISE_CORNER_HZ, grid);
        power = shape.newRow();
        row = shape.newRow();
    }

    private float[] sharesBelow(double cornerHz, Grid grid) {
        float[] shares = shape.newRow();
        for (int bin = 0; bin < bins; bin++) {
            shares[bin] = (1 - LEFT) / (float) (1 + Math.pow(grid.hertz(bin) / cornerHz, 4));
        }
        return shares;
    }

    /**
     * Gusts come and go as syllables do, so the model gives the voice many of them. This moves them to the noise. The sum
     * of the two covariances stays, and each stays positive semidefinite.
     */
    void reclaim(Acoustics acoustics) {
        low.setBins(0, acoustics.voice(), 0, bins);
        findGusts(low);
        low.add(gusts, -1);
        acoustics.voice().setBins(0, low, 0, bins);
        low.setBins(0, acoustics.noise(), 0, bins);
        low.add(gusts, 1);
        acoustics.noise().setBins(0, low, 0, bins);
    }

    /**
     * A window's few strong gusts seem related by chance, and a filter that relied on that would amplify the next. This
     * makes the noise's low tones unrelated, and deals their power out by each microphone's exposure.
     */
    void scatter(float[] exposures, MatrixField noise) {
        low.setBins(0, noise, 0, bins);
        low.trace(power);
        Rows.multiply(power, noiseShares, power);
        Rows.scale(noiseShares, -1, 1, row);
        low.scale(row);
        for (int microphone = 0; microphone < exposures.length; microphone++) {
            Rows.add(power, exposures[microphone], low.re(microphone, microphone));
        }
        noise.setBins(0, low, 0, bins);
    }

    private void findGusts(MatrixField voice) {
        voice.trace(power);
        Rows.scale(power, 1, 1e-30f, row);
        Rows.invert(row, row);
        shape.set(voice);
        shape.scale(row);
        // Squaring a matrix of unit trace leaves its greatest eigenvalue, and little of the others.
        gusts.multiply(shape, shape);
        gusts.trace(row);
        int count = voice.rows();
        for (int bin = 0; bin < row.length; bin++) {
            float coherence = Math.max(0, Math.min(1, (count * row[bin] - 1) / (count - 1)));
            row[bin] = -power[bin] * (float) Math.pow(coherence, WARINESS);
        }
        gusts.scale(row);
        gusts.add(voice, 1);
        gusts.scale(voiceShares);
    }
}
