package org.hearken.realtime.internal.learn.roles;

import static org.assertj.core.api.Assertions.assertThat;

import org.hearken.realtime.internal.learn.places.Onset;
import org.hearken.realtime.internal.learn.places.Places;
import org.hearken.realtime.internal.link.Layout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A script has a letter for each hop, or a dot. A capital is heard at one place and a small letter at another: a Vowel,
 * a Consonant, a vowel that is Muddled with another sound, and a Strike, Bark or Thump that has borrowed a vowel.
 */
class TimbresTest {
    private static final int CAPITAL = 0;
    private static final int SMALL = 1;

    private static Timbres after(String script) {
        Turns turns = new Turns();
        Timbres timbres = new Timbres(turns);
        Onset onset = new Places(Layout.of(16_000, 2, 1, 4, false)).onset();
        for (char hop : script.toCharArray()) {
            char kind = Character.toUpperCase(hop);
            onset.voicing = kind == 'C' ? 0 : 1;
            onset.clarity = kind == 'M' ? 0.5f : 0.9f;
            onset.abruptness = kind == 'S' ? 0.9f : 0.5f;
            onset.depth = kind == 'B' ? 0 : kind == 'T' ? 0.9f : 0.3f;
            turns.add(hop == '.' ? Turns.NOWHERE : hop == kind ? CAPITAL : SMALL);
            timbres.add(onset);
        }
        return timbres;
    }

    @ParameterizedTest
    @ValueSource(strings = {"c", "m", "s", "b", "t"})
    void clearVowelsOutdoEveryOtherSound(String other) {
        Timbres timbres = after(("V." + other + ".").repeat(10));

        assertThat(timbres.points(CAPITAL, Turns.HOPS)).isGreaterThan(timbres.points(SMALL, Turns.HOPS) + 3);
        assertThat(timbres.isSpeech(CAPITAL)).isTrue();
        assertThat(timbres.isSpeech(SMALL)).isFalse();
    }

    @Test
    void theLatestOnsetsCanBeJudgedAlone() {
        Timbres timbres = after("S.".repeat(20) + "V.v.".repeat(4));

        assertThat(timbres.points(CAPITAL, 4)).isEqualTo(timbres.points(SMALL, 4));
        assertThat(timbres.points(CAPITAL, Turns.HOPS)).isLessThan(timbres.points(SMALL, Turns.HOPS));
    }

    @Test
    void whatAPlaceBringsIntoOthersTurnsIsJudgedApartFromItsOwn() {
        String ownTurn = "V.".repeat(30) + ".".repeat(12);

        assertThat(after(ownTurn + "v.S.".repeat(4)).interruptsWithStrikes(CAPITAL))
                .isTrue();
        assertThat(after(ownTurn + "v.V.".repeat(4)).interruptsWithStrikes(CAPITAL))
                .isFalse();
    }

    @Test
    void vowelsDefendAPlaceMostWhenNobodyCouldHaveLentThem() {
        float lone = after("V...".repeat(6)).defence(CAPITAL);

        assertThat(lone).isGreaterThan(3 * after("V.v.".repeat(6)).defence(CAPITAL));
        assertThat(after("C...".repeat(6)).defence(CAPITAL)).isZero();
    }

    @Test
    void thatDefenceLastsThroughALongTurnOfAnotherAndThenFades() {
        String spoke = "V...".repeat(6) + ".".repeat(12);
        Timbres later = after(spoke + "v.".repeat(Turns.HOPS));

        assertThat(later.defence(CAPITAL)).isGreaterThan(3);
        assertThat(after(spoke + "v.".repeat(8 * Turns.HOPS)).defence(CAPITAL)).isLessThan(0.1f);
        later.forget(CAPITAL);
        assertThat(later.defence(CAPITAL)).isZero();
    }
}
