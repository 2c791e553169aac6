package org.hearken.core.internal.wavenumber;

import java.util.Arrays;

/** Descriptions of spectral envelopes that ignore level and pitch. Spectra are {@code [component][bin]} powers. */
final class Timbre {
    private static final int MEL_BANDS = 20;
    private static final int CEPSTRAL_COEFFICIENTS = 9;
    private static final int PREDICTOR_ORDER = 12;

    /** The range of levels that the descriptions see, in power. */
    private static final double RANGE = 1e4;

    private Timbre() {}

    /** The power in triangular mel bands, on a logarithmic scale that starts at zero. */
    static double[][] logMel(float[][] spectra, double binHz) {
        int bins = spectra[0].length;
        double[][] bands = new double[spectra.length][MEL_BANDS];
        for (int bin = 0; bin < bins; bin++) {
            double position = (MEL_BANDS + 1) * Math.log1p(bin * binHz / 700) / Math.log1p(bins * binHz / 700) - 1;
            for (int band = 0; band < MEL_BANDS; band++) {
                for (int component = 0; Math.abs(position - band) < 1 && component < spectra.length; component++) {
                    bands[component][band] += (1 - Math.abs(position - band)) * spectra[component][bin];
                }
            }
        }
        for (double[] levels : bands) {
            double peak = Arrays.stream(levels).max().orElse(0) + Double.MIN_NORMAL;
            Arrays.setAll(levels, band -> Math.log1p(RANGE * (levels[band] / peak)));
        }
        return bands;
    }

    /** The first cosine coefficients but the level, each scaled to unit variance over the components. */
    static double[][] cepstra(double[][] logMel) {
        double[][] cepstra = new double[logMel.length][CEPSTRAL_COEFFICIENTS];
        for (int order = 0; order < CEPSTRAL_COEFFICIENTS; order++) {
            double sum = 0;
            double squares = 0;
            for (int component = 0; component < logMel.length; component++) {
                for (int band = 0; band < MEL_BANDS; band++) {
                    cepstra[component][order] +=
                            logMel[component][band] * Math.cos(Math.PI * (order + 1) * (band + 0.5) / MEL_BANDS);
                }
                sum += cepstra[component][order] / logMel.length;
                squares += Math.pow(cepstra[component][order], 2) / logMel.length;
            }
            for (double[] cepstrum : cepstra) {
                cepstrum[order] /= Math.sqrt(Math.max(0, squares - sum * sum) + 1e-9);
            }
        }
        return cepstra;
    }

    /** For each pair, by how much the logarithms of their prediction errors rise when they swap predictors. */
    static double[][] predictionDistances(float[][] spectra) {
        double[][] correlations =
                Arrays.stream(spectra).map(Timbre::autocorrelation).toArray(double[][]::new);
        double[][] predictors =
                Arrays.stream(correlations).map(Timbre::predictor).toArray(double[][]::new);
        double[][] distances = new double[spectra.length][spectra.length];
        for (int own = 0; own < spectra.length; own++) {
            for (int other = 0; other < spectra.length; other++) {
                double rise = Math.log(
                        error(predictors[other], correlations[own]) / error(predictors[own], correlations[own]));
                distances[own][other] += rise;
                distances[other][own] += rise;
            }
        }
        return distances;
    }

    private static double[] autocorrelation(float[] spectrum) {
        double[] correlation = new double[PREDICTOR_ORDER + 1];
        for (int lag = 0; lag <= PREDICTOR_ORDER; lag++) {
            for (int bin = 0; bin < spectrum.length; bin++) {
                correlation[lag] += spectrum[bin] * Math.cos(Math.PI * lag * bin / (spectrum.length - 1));
            }
        }
        correlation[0] *= 1 + 1 / RANGE;
        return correlation;
    }

    /** The prediction error filter, by Levinson's recursion. */
    private static double[] predictor(double[] correlation) {
        double[] filter = new double[correlation.length];
        filter[0] = 1;
        for (int order = 1; order < filter.length; order++) {
            double unexplained = 0;
            for (int tap = 0; tap < order; tap++) {
                unexplained += filter[tap] * correlation[order - tap];
            }
            double reflection = -unexplained / error(filter, correlation);
            double[] before = filter.clone();
            for (int tap = 1; tap <= order; tap++) {
                filter[tap] += reflection * before[order - tap];
            }
        }
        return filter;
    }

    private static double error(double[] filter, double[] correlation) {
        double sum = 0;
        for (int i = 0; i < filter.length; i++) {
            for (int j = 0; j < filter.length; j++) {
                sum += filter[i] * filter[j] * correlation[Math.abs(i - j)];
            }
        }
        return sum;
    }
}
