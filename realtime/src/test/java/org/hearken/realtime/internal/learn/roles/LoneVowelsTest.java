package org.hearken.realtime.internal.learn.roles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.hearken.realtime.internal.learn.places.Onset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A script has a letter for each hop, or a dot. A capital is heard at one place and a small letter at another: a Vowel,
 * a Whispered one, a Consonant, a vowel that is Muddled with another sound, and a Strike that rings.
 */
class LoneVowelsTest {
    private static final int CAPITAL = 0;
    private static final int SMALL = 1;

    private static LoneVowels after(String script) {
        Turns turns = new Turns();
        LoneVowels vowels = new LoneVowels(turns);
        Onset onset = new Onset();
        for (char hop : script.toCharArray()) {
            char kind = Character.toUpperCase(hop);
            onset.voicing = kind == 'C' || kind == 'W' ? 0 : 1;
            onset.clarity = kind == 'M' ? 0.5f : 1;
            onset.abruptness = kind == 'S' ? 0.9f : 0.5f;
            turns.add(hop == '.' ? Turns.NOWHERE : hop == kind ? CAPITAL : SMALL);
            vowels.add(onset, kind == 'W');
        }
        return vowels;
    }

    @Test
    void countsEachVowelAtOnceAndAWhisperedOneHalf() {
        assertThat(after("V...".repeat(5) + "V").of(CAPITAL)).isCloseTo(6, within(0.1f));
        assertThat(after("W...".repeat(5) + "W").of(CAPITAL)).isCloseTo(3, within(0.1f));
    }

    @ParameterizedTest
    @ValueSource(strings = {"V.v.", "W.w.", "C...", "M...", "S...", "v..."})
    void countsNothingThatMayBeBorrowedOrNoVowel(String hops) {
        assertThat(after(hops.repeat(6)).of(CAPITAL)).isZero();
    }

    @Test
    void theCountLastsThroughALongTurnOfAnotherAndThenFades() {
        String spoke = "V...".repeat(6) + ".".repeat(12);
        LoneVowels later = after(spoke + "v.".repeat(Turns.HOPS));

        assertThat(later.of(CAPITAL)).isGreaterThan(1);
        assertThat(after(spoke + "v.".repeat(8 * Turns.HOPS)).of(CAPITAL)).isLessThan(0.02f);
        later.forget(CAPITAL);
        assertThat(later.of(CAPITAL)).isZero();
    }
}
