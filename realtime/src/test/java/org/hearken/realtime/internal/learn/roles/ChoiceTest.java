package org.hearken.realtime.internal.learn.roles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hearken.realtime.internal.learn.roles.Turns.NOWHERE;

import org.hearken.realtime.internal.learn.places.Places;
import org.hearken.realtime.internal.link.Layout;
import org.junit.jupiter.api.Test;

class ChoiceTest {
    private static final int LEADER = 0;
    private static final int OTHER = 1;
    private static final int HEIR = 2;

    private final Choice choice =
            new Choice(new Places(Layout.of(16_000, 2, 1, 4, false)), new Turns(), new boolean[] {true, true});

    @Test
    void anOfferLapses() {
        assertThat(choice.turnFrom(LEADER)).isEqualTo(NOWHERE);
        choice.offer(OTHER);
        for (int hop = 0; hop < Turns.HOPS; hop++) {
            choice.advance();
        }

        assertThat(choice.turnFrom(LEADER)).isEqualTo(NOWHERE);
        assertThat(choice.isTurnedTo(OTHER)).isFalse();
    }

    @Test
    void anOfferAndAChoicePassToTheHeirOfTheirPlace() {
        choice.offer(OTHER);
        choice.passOn(OTHER, HEIR);
        assertThat(choice.turnFrom(LEADER)).isEqualTo(HEIR);

        choice.passOn(HEIR, OTHER);
        assertThat(choice.isTurnedTo(OTHER)).isTrue();
        assertThat(choice.isTurnedTo(HEIR)).isFalse();
    }

    @Test
    void neitherPassesToAStrangerWhoTakesThePlacesIndex() {
        choice.offer(OTHER);
        choice.turnFrom(LEADER);
        choice.passOn(OTHER, NOWHERE);

        assertThat(choice.isTurnedTo(OTHER)).isFalse();
        assertThat(choice.turnFrom(LEADER)).isEqualTo(NOWHERE);
    }
}
