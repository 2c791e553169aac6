package org.hearken.realtime.internal.hearing;

import org.hearken.realtime.hearing.Audiogram;
import org.hearken.realtime.internal.rows.Splitter;

/**
 * Compression in four bands with no delay: levels are measured on the side, and steer a chain of shelving filters.
 * Ordinary speech passes unchanged, softer sound is raised and louder sound lowered. Both ears share the gains, which
 * keeps the level difference between them.
 */
final class Compressor {
    private static final double[] EDGES_HZ = {500, 1400, 3000};
    private static final double[] CENTRES_HZ = {350, 850, 2000, 4500};
    private static final int BANDS = CENTRES_HZ.length;

    /** This far below ordinary speech the gain stops rising. */
    static final double KNEE_DB = -15;

    private static final double STEP_SECONDS = 0.001;
    private static final double AVERAGING_SECONDS = 0.02;
    private static final double RELEASE_SECONDS = 0.06;

    /** By how much more the most compressed band would amplify the softest sound. */
    double compressionDb;

    /** [ear][edge] */
    private final Splitter[][] meters = new Splitter[2][EDGES_HZ.length];

    private final Splitter[][] shelves = new Splitter[2][EDGES_HZ.length];
    private final double[] speechPower = new double[BANDS];
    private final double[] slope = new double[BANDS];
    private final double[] energy = new double[BANDS];
    private final double[] power;
    private final double[] gainDb = new double[BANDS];

    /** The square root of each band's gain over that of the band below, and its change per frame. */
    private final double[] root = {1, 1, 1, 1};

    private final double[] rootChange = new double[BANDS];
    private final int stepFrames;
    private int filled;

    Compressor(Audiogram audiogram, double speechLevelDb, int rateHz) {
        stepFrames = (int) Math.round(STEP_SECONDS * rateHz);
        for (int ear = 0; ear < 2; ear++) {
            for (int edge = 0; edge < EDGES_HZ.length; edge++) {
                meters[ear][edge] = new Splitter(EDGES_HZ[edge], rateHz);
                shelves[ear][edge] = new Splitter(EDGES_HZ[edge], rateHz);
            }
        }
        double total = 0;
        for (int hertz = 100; 2 * hertz < rateHz; hertz += 10) {
            double rest = speechDensity(hertz);
            total += rest;
            for (int band = 0; band < BANDS; band++) {
                double share = band < EDGES_HZ.length ? meters[0][band].lowShare(hertz, rateHz) : 1;
                speechPower[band] += share * rest;
                rest *= 1 - share;
            }
        }
        for (int band = 0; band < BANDS; band++) {
            speechPower[band] *= Math.pow(10, speechLevelDb / 10) / total;
            slope[band] = 1 / audiogram.compressionRatio(CENTRES_HZ[band]) - 1;
        }
        power = speechPower.clone();
    }

    /** The outline of speech: level up to 500 Hz, then falling by 9 dB an octave. */
    static double speechDensity(double hertz) {
        return Math.min(1, Math.pow(hertz / 500, -3));
    }

    /** Changes one frame, left and right, in place. */
    void next(float[] frame) {
        for (int band = 0; band < BANDS; band++) {
            root[band] += rootChange[band];
        }
        for (int ear = 0; ear < 2; ear++) {
            double rest = frame[ear];
            double sample = rest * root[0] * root[0];
            for (int edge = 0; edge < EDGES_HZ.length; edge++) {
                Splitter meter = meters[ear][edge];
                meter.split(rest);
                energy[edge] += meter.low * meter.low;
                rest = meter.high;
                Splitter shelf = shelves[ear][edge];
                shelf.split(sample);
                sample = shelf.low + root[edge + 1] * (shelf.middle + root[edge + 1] * shelf.high);
            }
            energy[BANDS - 1] += rest * rest;
            frame[ear] = (float) sample;
        }
        if (++filled == stepFrames) {
            filled = 0;
            steer();
        }
    }

    private void steer() {
        double belowDb = 0;
        compressionDb = 0;
        for (int band = 0; band < BANDS; band++) {
            power[band] += STEP_SECONDS / AVERAGING_SECONDS * (energy[band] / (2 * stepFrames) - power[band]) + 1e-20;
            energy[band] = 0;
            double wantedDb = slope[band] * Math.max(KNEE_DB, 10 * Math.log10(power[band] / speechPower[band]));
            gainDb[band] =
                    Math.min(wantedDb, gainDb[band] + STEP_SECONDS / RELEASE_SECONDS * (wantedDb - gainDb[band]));
            rootChange[band] = (Math.pow(10, (gainDb[band] - belowDb) / 40) - root[band]) / stepFrames;
            belowDb = gainDb[band];
            compressionDb = Math.max(compressionDb, slope[band] * KNEE_DB - gainDb[band]);
        }
    }
}
