package org.hearken.core.internal.wavenumber;

import java.util.random.RandomGenerator;

/** How components are gathered into sources: by the model itself, or afterwards by their timbre. */
enum Clustering {
    /** Equation (27). */
    SELF,
    /** k-means on mel cepstra. */
    MFCC,
    /** k-medoids on how well each one's linear predictor suits the others. */
    LPC,
    /** A factorisation of the log mel spectra with one pattern for each source. */
    MEL_NMF;

    /** For a clustering afterwards: the source of each of the spectra, which are {@code [component][bin]} powers. */
    int[] assign(float[][] spectra, double binHz, int sources, RandomGenerator random) {
        return switch (this) {
            case MFCC -> Clusters.byMeans(Timbre.cepstra(Timbre.logMel(spectra, binHz)), sources, random);
            case LPC -> Clusters.byMedoids(Timbre.predictionDistances(spectra), sources, random);
            case MEL_NMF -> Clusters.byFactorization(Timbre.logMel(spectra, binHz), sources, random);
            case SELF -> throw new IllegalStateException("a model that clusters itself leaves nothing to assign");
        };
    }
}
