package org.hearken.realtime.internal.learn.roles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hearken.realtime.internal.learn.roles.Script.FAINT;
import static org.hearken.realtime.internal.learn.roles.Script.LOUD;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The hops are those of a {@link Script}. */
class OverlapsTest {
    private static Overlaps after(String hops) {
        return new Script(hops).overlaps;
    }

    @ParameterizedTest
    @ValueSource(strings = {"w.", "w...", "w......"})
    void aTurnOutweighsTheWordsThatWerePutInBeforeIt(String syllable) {
        String listening = "W..W..w..".repeat(3) + "W..";

        assertThat(after(listening).goesOnRegardless(FAINT, LOUD)).isTrue();
        assertThat(after(listening + syllable.repeat(10)).goesOnRegardless(FAINT, LOUD))
                .isFalse();
    }

    @Test
    void whoeverHasHadATurnMayPutInFourWords() {
        Overlaps four = after("W..w..".repeat(4) + "W");

        assertThat(four.beginsToTalkOver(FAINT, LOUD, false)).isTrue();
        assertThat(four.beginsToTalkOver(FAINT, LOUD, true)).isFalse();
        assertThat(after("W..w..".repeat(5) + "W").beginsToTalkOver(FAINT, LOUD, true))
                .isTrue();
    }
}
