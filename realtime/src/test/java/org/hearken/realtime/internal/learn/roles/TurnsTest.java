package org.hearken.realtime.internal.learn.roles;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** A script has a letter for each hop: the place that was heard, or a dot. A capital is a hundred times as strong. */
class TurnsTest {
    private static final int A = 0;
    private static final int B = 1;

    private static Turns after(String script) {
        Turns turns = new Turns();
        for (char hop : script.toCharArray()) {
            int heard = hop == '.' ? Turns.NOWHERE : Character.toLowerCase(hop) - 'a';
            for (int place = A; place <= B; place++) {
                turns.addLoudness(place, place != heard ? 0 : Character.isUpperCase(hop) ? 100 : 1);
            }
            turns.add(heard);
        }
        return turns;
    }

    @Test
    void takingTurnsInterruptsNobody() {
        Turns turns = after("a..".repeat(10) + "b..".repeat(10) + "a..".repeat(10) + "b..".repeat(10));

        assertThat(turns.interruptions(A, B, 0)).isZero();
        assertThat(turns.interruptions(B, A, 0)).isZero();
    }

    @Test
    void eachRunWithinATurnIsOneInterruption() {
        assertThat(after("a..b..a..bb.b..a..b..a").interruptions(B, A, 0)).isEqualTo(3);
    }

    @Test
    void aWordInTheOthersSilenceDoesNotTalkOverThem() {
        assertThat(after("A...b...A").interruptions(B, A, 0.7f)).isZero();
        assertThat(after("A...bA..A").interruptions(B, A, 0.7f)).isEqualTo(1);
    }

    @Test
    void aFaintOnsetIsNoPartOfATurn() {
        assertThat(after("A..A..A..b..b..a..b..b..a").interruptions(B, A, 0)).isZero();
    }

    @Test
    void aPlaceIsPresentForTheShareOfTheTimeSinceItBeganInWhichItSounds() {
        Turns turns = after("a".repeat(30) + "bbbaaaaaaaaa".repeat(4));

        assertThat(turns.presence(B)).isEqualTo(0.25f);
        assertThat(turns.presence(A)).isGreaterThan(0.8f);
    }

    @Test
    void countsTheOnsetsSinceAnotherPlaceBegan() {
        Turns turns = after("a.a.a.b.a.b.a");

        assertThat(turns.onsetsSince(A, B)).isEqualTo(2);
        assertThat(turns.onsetsSince(B, A)).isEqualTo(2);
        assertThat(after("a.a").onsetsSince(A, B)).isZero();
    }

    @Test
    void anOnsetIsAloneIfNoOtherPlaceIsHeardOnEitherSide() {
        assertThat(after("b...a.a...b").isAlone(4, 3)).isTrue();
        assertThat(after("b...a.a..b.").isAlone(4, 3)).isFalse();
        assertThat(after("...ba.a...b").isAlone(4, 3)).isFalse();
    }

    @Test
    void aTurnEndsAfterALongBreathAndIsForgottenLater() {
        assertThat(after("a" + ".".repeat(15)).isRecent(A)).isTrue();
        assertThat(after("a" + ".".repeat(40)).isRecent(A)).isFalse();
        assertThat(after("a" + ".".repeat(40)).onsets(A)).isEqualTo(1);
        assertThat(after("a" + ".".repeat(200)).onsets(A)).isZero();
    }
}
