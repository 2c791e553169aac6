package org.hearken.core.internal.separation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class BandAlignmentTest {
    @Test
    void mendsASwappedBandAndSingleBinsAndLeavesTheRest() {
        Random random = new Random(1);
        double[][] activities = {
            random.doubles(60).toArray(),
            random.doubles(60).toArray(),
            random.doubles(60).toArray()
        };
        float[][][] shares = new float[257][3][60];
        int[][] expected = new int[shares.length][3];
        for (int bin = 0; bin < shares.length; bin++) {
            int shift = bin < 75 ? 1 : bin % 40 == 0 ? 2 : 0;
            for (int source = 0; source < 3; source++) {
                expected[bin][source] = (source + shift) % 3;
                for (int frame = 0; frame < 60; frame++) {
                    shares[bin][expected[bin][source]][frame] = (float) activities[source][frame] + random.nextFloat();
                }
            }
        }
        assertThat(BandAlignment.find(shares)).isDeepEqualTo(expected);
    }
}
