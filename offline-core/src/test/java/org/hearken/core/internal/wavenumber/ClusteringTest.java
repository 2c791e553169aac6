package org.hearken.core.internal.wavenumber;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ClusteringTest {
    private static final double[] FORMANT_BINS = {12, 70, 200};

    @ParameterizedTest
    @EnumSource(names = "SELF", mode = EnumSource.Mode.EXCLUDE)
    void gathersBasesOfOneEnvelopeWhateverTheirLevelAndDetail(Clustering clustering) {
        Random random = new Random(1);
        float[][] bases = new float[12][257];
        for (int component = 0; component < bases.length; component++) {
            double level = Math.pow(10, 4 * random.nextDouble());
            for (int bin = 0; bin < 257; bin++) {
                double distance = Math.log((bin + 8) / (FORMANT_BINS[component % 3] + 8)) / 0.25;
                bases[component][bin] = (float) (level * (0.3 + random.nextDouble()) * Math.exp(-distance * distance));
            }
        }
        int[] owners = clustering.assign(bases, 31.25, 3, random);
        assertThat(Arrays.copyOf(owners, 3)).containsExactlyInAnyOrder(0, 1, 2);
        assertThat(Arrays.copyOfRange(owners, 3, 12)).containsExactly(Arrays.copyOf(owners, 9));
    }
}
