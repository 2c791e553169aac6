package org.hearken.realtime.internal.learn.roles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PitchBondTest {
    @ParameterizedTest
    @ValueSource(floats = {1e-12f, 1, 1e6f})
    void isFullForPowersThatMoveTogetherAndWeakForUnrelatedOnesAtAnyLevel(float level) {
        PitchBond together = new PitchBond();
        PitchBond unrelated = new PitchBond();
        Random random = new Random(1);

        for (int hop = 0; hop < 500; hop++) {
            float pitch = level * random.nextFloat();
            together.add(pitch, 0.1f * pitch);
            unrelated.add(pitch, level * random.nextFloat());
        }

        assertThat(together.strength()).isCloseTo(1, within(1e-3));
        assertThat(unrelated.strength()).isCloseTo(0, within(0.25));
    }

    @Test
    void isZeroWhenClearedAndInSilence() {
        PitchBond bond = new PitchBond();
        bond.add(1, 1);
        bond.add(2, 2);

        bond.clear();
        assertThat(bond.strength()).isZero();

        for (int hop = 0; hop < 500; hop++) {
            bond.add(0, 0);
        }
        assertThat(bond.strength()).isZero();
    }
}
