package org.hearken.realtime.internal.learn.roles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hearken.realtime.internal.learn.roles.Script.FAINT;
import static org.hearken.realtime.internal.learn.roles.Script.LOUD;

import org.junit.jupiter.api.Test;

/** The hops are those of a {@link Script}. */
class ComparisonTest {
    private static final String LOUD_TURN = "W..".repeat(20);

    private static Comparison after(String hops) {
        return new Script(hops).comparison;
    }

    @Test
    void aTalkerOverpowersAFainterVoiceWithWordsAndNotWithKeys() {
        Comparison typing = after(LOUD_TURN + "w.K.".repeat(16) + LOUD_TURN);

        assertThat(typing.isPlainVoice(LOUD)).isTrue();
        assertThat(typing.overpowers(LOUD, FAINT)).isFalse();
        assertThat(after(LOUD_TURN + "w.W.".repeat(16) + LOUD_TURN).overpowers(LOUD, FAINT))
                .isTrue();
    }

    @Test
    void aHiddenVoiceIsOverpoweredOnlyIfItKeepsInterrupting() {
        assertThat(after("W.w...".repeat(20)).overpowers(LOUD, FAINT)).isTrue();
        assertThat(after(("W..".repeat(7) + "w..").repeat(5)).overpowers(LOUD, FAINT))
                .isFalse();
    }

    @Test
    void oneOverlapIsNotEnoughFromAPlaceThatSoundsHalfTheTime() {
        String tone = "t".repeat(9);
        String rest = "W.".repeat(8);

        assertThat(after(LOUD_TURN + tone + "." + tone + rest).overpowers(LOUD, FAINT))
                .isFalse();
        assertThat(after(LOUD_TURN + tone + "W" + tone + rest).overpowers(LOUD, FAINT))
                .isTrue();
    }

    @Test
    void aVoiceThatIsHeardAloneBeginsItsTurnUnlessItHasGoneOnAllAlong() {
        String listening = ("W..".repeat(7) + "w..").repeat(4) + "W..";
        String alone = "w..".repeat(4);

        assertThat(after(listening).beginsItsTurn(FAINT, LOUD)).isFalse();
        assertThat(after(listening + alone).beginsItsTurn(FAINT, LOUD)).isTrue();
        assertThat(after("W.ww..".repeat(16) + alone).beginsItsTurn(FAINT, LOUD))
                .isFalse();
    }

    @Test
    void aTurnClearsAPlaceThatHasIntrudedWithAnythingButWords() {
        String ownTurn = "w..".repeat(12);

        assertThat(after("W.k.".repeat(6) + ownTurn).intrudesAsNoise(FAINT)).isTrue();
        assertThat(after("W.t.".repeat(6) + ownTurn).intrudesAsNoise(FAINT)).isTrue();
        assertThat(after("W.w.".repeat(6) + ownTurn).intrudesAsNoise(FAINT)).isFalse();
    }

    @Test
    void onlyAVoiceOutdoesAnotherPlace() {
        Comparison tones = after(("W.k." + "T.k.".repeat(9)).repeat(3));

        assertThat(tones.standing(LOUD)).isNegative();
        assertThat(tones.leadBeyondDoubt(LOUD, FAINT)).isNotPositive();
        assertThat(after("W.k.".repeat(20)).leadBeyondDoubt(LOUD, FAINT)).isPositive();
    }
}
