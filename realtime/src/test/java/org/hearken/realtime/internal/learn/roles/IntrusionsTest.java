package org.hearken.realtime.internal.learn.roles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hearken.realtime.internal.learn.roles.Script.LOUD;

import org.junit.jupiter.api.Test;

/** The hops are those of a {@link Script}. */
class IntrusionsTest {
    private static float intruding(String hops) {
        return new Script(hops).intrusions.points(LOUD);
    }

    private static float overall(String hops) {
        return new Script(hops).comparison.timbre(LOUD).points();
    }

    @Test
    void onlyWhatFallsWithinAnothersTurnCounts() {
        String ownTurn = "W..".repeat(10);

        assertThat(intruding(ownTurn + "w.K.".repeat(6) + "w" + ownTurn))
                .isEqualTo(overall("KKKKKK"))
                .isNegative();
        assertThat(intruding("w.W.".repeat(6) + "w" + "K..".repeat(10)))
                .isEqualTo(overall("WWWWWW"))
                .isPositive();
    }

    @Test
    void anOnsetWithinTwoTurnsCountsOnce() {
        assertThat(intruding("wXK".repeat(6) + "wX")).isEqualTo(overall("KKKKKK"));
    }

    @Test
    void aTurnLastsThroughABreathAndNoLonger() {
        String breath = "KKK" + ".".repeat(Turns.LONGEST_BREATH - 4);

        assertThat(intruding("w" + breath + "w")).isEqualTo(overall("KKK"));
        assertThat(intruding("w" + breath + ".w")).isZero();
    }

    @Test
    void aForgottenPlaceHasNotIntruded() {
        Intrusions intrusions = new Script("wK".repeat(6)).intrusions;
        intrusions.forget(LOUD);

        assertThat(intrusions.points(LOUD)).isZero();
    }
}
