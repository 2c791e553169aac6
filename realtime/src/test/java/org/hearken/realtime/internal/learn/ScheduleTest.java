package org.hearken.realtime.internal.learn;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

class ScheduleTest {
    private static final int FULL_WINDOW = 160;
    private static final int SILENCE = 0;

    private final Schedule schedule = new Schedule();

    /** Counts the fits in so many frames, given the place that is heard in each. */
    private int fits(int frames, IntUnaryOperator places) {
        int fits = 0;
        for (int frame = 0; frame < frames; frame++) {
            schedule.add(places.applyAsInt(frame));
            if (schedule.isDue()) {
                schedule.fitted();
                fits++;
            }
        }
        return fits;
    }

    @Test
    void fitsWithinASecondOfTheStartButNotOnTheFirstFrames() {
        assertThat(fits(4, frame -> SILENCE)).isZero();
        assertThat(fits(10, frame -> SILENCE)).isPositive();
    }

    @Test
    void worksLessForAKnownTalkerThanForANewOneAndNoMoreInSilence() {
        schedule.restart(FULL_WINDOW);
        int fresh = fits(48, frame -> 1);
        int known = fits(48, frame -> 1);

        assertThat(known).isPositive().isLessThan(fresh);
        assertThat(fits(48, frame -> SILENCE)).isLessThanOrEqualTo(known);
    }

    @Test
    void worksLessStillInALongPauseUntilSomeoneSpeaks() {
        schedule.restart(FULL_WINDOW);
        fits(100, frame -> 1);
        int known = fits(192, frame -> 1);
        fits(100, frame -> SILENCE);
        assertThat(fits(192, frame -> SILENCE)).isPositive().isLessThan(known);

        schedule.fitted();
        assertThat(fits(30, frame -> SILENCE)).isZero();
        assertThat(fits(1, frame -> 1)).isEqualTo(1);
    }

    @Test
    void worksAsForANewTalkerOnceUnsettled() {
        schedule.restart(FULL_WINDOW);
        fits(96, frame -> 1);
        int known = fits(24, frame -> 1);
        schedule.unsettle();

        assertThat(fits(24, frame -> 1)).isGreaterThan(known);
    }

    @Test
    void answersAChangeOfTalkerOrOfRolesWithinAQuarterOfASecond() {
        schedule.restart(FULL_WINDOW);
        fits(100, frame -> 1);
        schedule.fitted();
        assertThat(fits(4, frame -> 2)).isEqualTo(1);

        schedule.fitted();
        assertThat(fits(4, frame -> SILENCE)).isZero();
        schedule.hurry();
        assertThat(schedule.isDue()).isTrue();
    }
}
