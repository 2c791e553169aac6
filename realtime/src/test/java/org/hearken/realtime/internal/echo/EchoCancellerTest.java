package org.hearken.realtime.internal.echo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hearken.realtime.internal.Signals.levelDb;
import static org.hearken.realtime.internal.Signals.plus;
import static org.hearken.realtime.internal.Signals.ratioDb;
import static org.hearken.realtime.internal.Signals.render;
import static org.hearken.realtime.internal.Signals.response;
import static org.hearken.realtime.internal.Signals.scaled;

import java.util.Arrays;
import java.util.BitSet;
import org.hearken.media.room.Sounds;
import org.hearken.media.signal.Convolution;
import org.hearken.media.signal.Resampling;
import org.hearken.realtime.internal.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Calls of 10 s, in which the near talker joins in after 7 s, 6 dB below the echo. */
class EchoCancellerTest {
    private static final int RATE = 16_000;
    private static final int QUANTUM = 32;
    private static final int END = 10 * RATE;
    private static final int BOTH = 7 * RATE;
    private static final float[] FAR = render(Sounds.MAN, RATE, 10, -25);
    private static final float[] NEAR = render(Sounds.WOMAN.during(7, 10), RATE, 10, -36);
    private static final float[] ROOM = plus(NEAR, 1, render(Sounds.HISS, RATE, 10, -80));

    private final BitSet heldBack = new BitSet();
    private double delayMs;

    private static float[] echo(float[] played, int delayMs, long seed) {
        return Convolution.apply(played, response(delayMs * RATE / 1000, RATE / 6, seed))[0];
    }

    private static float[] joined(float[] first, int at, float[] second) {
        float[] joined = second.clone();
        System.arraycopy(first, 0, joined, 0, at);
        return joined;
    }

    private float[] cancel(float[] microphone, float[]... played) {
        EchoCanceller canceller = new EchoCanceller(RATE, QUANTUM, 1, played.length);
        float[] output = new float[END];
        float[][] sound = new float[1][QUANTUM];
        float[][] playing = new float[played.length][QUANTUM];
        for (int start = 0; start < END; start += QUANTUM) {
            System.arraycopy(microphone, start, sound[0], 0, QUANTUM);
            for (int channel = 0; channel < played.length; channel++) {
                System.arraycopy(played[channel], start, playing[channel], 0, QUANTUM);
            }
            canceller.cancel(sound, playing, 0, QUANTUM);
            canceller.suppress(sound, 0, QUANTUM);
            canceller.advance(0);
            heldBack.set(start, start + QUANTUM, canceller.holdsFarEnd() || canceller.isUndecided());
            System.arraycopy(sound[0], 0, output, start, QUANTUM);
        }
        delayMs = canceller.delayMs();
        return output;
    }

    private void assertCancels(int fromSecond, float[] echo, float[]... played) {
        float[] output = cancel(plus(ROOM, 1, echo), played);
        assertThat(ratioDb(echo, output, fromSecond * RATE, BOTH)).isGreaterThan(35);
        assertThat(ratioDb(NEAR, plus(output, -1, NEAR), BOTH, END)).isGreaterThan(18);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 35, 300})
    void findsTheDelayAndKeepsTheNearTalker(int trueDelayMs) {
        assertCancels(4, echo(FAR, trueDelayMs, 1), FAR);
        assertThat(delayMs).isCloseTo(trueDelayMs, within(1.0));
    }

    /** Where in a block the playback begins decides how the response is first learned. */
    @ParameterizedTest
    @ValueSource(ints = {0, 37, 90, 141, 200, 1111})
    void takesNoEarlyErrorForASlipOfTheClocks(int lead) {
        float[] played = new float[END];
        System.arraycopy(FAR, 0, played, lead, END - lead);
        float[] output = cancel(played, played);
        for (int start = 2 * RATE; start < END; start += RATE) {
            assertThat(ratioDb(played, output, start, start + RATE)).isGreaterThan(35);
        }
    }

    /** The woman's voice has taught the filter nothing about such low tones. */
    @ParameterizedTest
    @ValueSource(doubles = {30, 50, 70})
    void takesNoPopOfTheFarEndForATalker(double hertz) {
        float[] played = render(Sounds.WOMAN, RATE, 10, -25);
        int length = RATE / 12;
        for (int n = 0; n < length; n++) {
            double swell = Math.pow(Math.sin(Math.PI * n / length), 2);
            played[5 * RATE + n] += (float) (0.3 * swell * Math.sin(2 * Math.PI * hertz * n / RATE));
        }
        float[] echo = echo(played, 160, 1);

        assertThat(ratioDb(echo, cancel(echo, played), 5 * RATE, 6 * RATE)).isGreaterThan(30);
    }

    @Test
    void takesAVoiceInStereo() {
        float[] left = Convolution.apply(FAR, response(0, 800, 3))[0];
        float[] right = Convolution.apply(FAR, response(5, 800, 4))[0];
        assertCancels(4, scaled(plus(echo(left, 80, 1), 1, echo(right, 82, 2)), 0.7), left, right);
    }

    /** The hardest case known: each new chord sounds two responses at frequencies that nothing has taught yet. */
    @Test
    void lowersAVoiceAndPureChordsFromTwoLoudspeakers() {
        float[] other = render(Signals.MUSIC, RATE, 10, -31);
        float[] left = plus(scaled(FAR, 0.7), 0.3, other);
        float[] right = plus(scaled(FAR, 0.3), 0.7, other);
        float[] echo = plus(echo(left, 80, 1), 1, echo(right, 82, 2));
        float[] output = cancel(plus(ROOM, 1, echo), left, right);
        assertThat(ratioDb(echo, output, 4 * RATE, BOTH)).isGreaterThan(20);
        assertThat(ratioDb(NEAR, plus(output, -1, NEAR), BOTH, END)).isGreaterThan(14);
    }

    @ParameterizedTest(name = "to {0} ms and {1} times as loud")
    @CsvSource({"101, 1", "160, 1", "70, 0.5"})
    void recoversWithinTwoSecondsOfAMove(int newDelayMs, double gain) {
        assertCancels(5, joined(echo(FAR, 100, 1), 3 * RATE, scaled(echo(FAR, newDelayMs, 2), gain)), FAR);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.8, 1.2})
    void followsASmallTurnOfTheVolume(double gain) {
        float[] echo = echo(FAR, 100, 1);
        assertCancels(5, joined(echo, 3 * RATE, scaled(echo, gain)), FAR);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-40e-6, 40e-6})
    void followsALoudspeakerWithAClockOfItsOwn(double slip) {
        float[] fine = Resampling.convert(FAR, 1, 16);
        float[] slipping = new float[END];
        for (int n = 0; n < END; n++) {
            double place = Math.min(fine.length - 2, 16 * n * (1 + slip));
            int before = (int) place;
            slipping[n] = (float) (fine[before] + (place - before) * (fine[before + 1] - fine[before]));
        }
        float[] output = cancel(plus(ROOM, 1, echo(slipping, 50, 1)), FAR);
        assertThat(ratioDb(NEAR, plus(output, -1, NEAR), BOTH, END)).isGreaterThan(18);
    }

    @Test
    void changesNoSampleWithHeadphonesOrASilentReference() {
        // A second ahead, because the two synthetic voices share their breath noise.
        float[] talker = Arrays.copyOfRange(render(Sounds.WOMAN, RATE, 11, -30), RATE, RATE + END);
        for (float[] played : new float[][] {FAR, new float[END]}) {
            assertThat(cancel(talker, played)).isEqualTo(talker);
            assertThat(heldBack.length()).isLessThanOrEqualTo(played == FAR ? 2 * RATE : 0);
            assertThat(delayMs).isNaN();
        }
    }

    @Test
    void addsNoEchoOfItsOwnOnceHeadphonesArePluggedIn() {
        float[] echo = echo(FAR, 40, 1);
        float[] output = cancel(plus(ROOM, 1, joined(echo, 4 * RATE, new float[END])), FAR);
        assertThat(ratioDb(echo, output, 9 * RATE / 2, BOTH)).isGreaterThan(35);
        assertThat(ratioDb(NEAR, plus(output, -1, NEAR), BOTH, END)).isGreaterThan(25);
    }

    @Test
    void keepsTheFarEndFromTheLearnerAndLetsTheNearTalkerThrough() {
        float[] echo = echo(FAR, 40, 1);
        float[] output = cancel(plus(ROOM, 1, echo), FAR);
        float[] learned = output.clone();
        heldBack.stream().forEach(n -> learned[n] = 0);
        float[] nearLearned = NEAR.clone();
        heldBack.stream().forEach(n -> nearLearned[n] = 0);
        assertThat(ratioDb(echo, learned, 2 * RATE, BOTH)).isGreaterThan(40);
        assertThat(ratioDb(echo, learned, 0, 2 * RATE)).isGreaterThan(20);
        assertThat(ratioDb(NEAR, nearLearned, BOTH, END)).isLessThan(0.1);
    }

    @Test
    void comesBackFromABurstOnEitherSide() {
        float[] echo = echo(FAR, 40, 1);
        float[] microphone = plus(ROOM, 1, echo);
        float[] played = FAR.clone();
        Arrays.fill(microphone, 2 * RATE, 2 * RATE + 200, 1000);
        Arrays.fill(played, 3 * RATE, 3 * RATE + 200, -1000);
        float[] output = cancel(microphone, played);
        assertThat(levelDb(output, 0, END)).isFinite();
        assertThat(ratioDb(output, echo, 3 * RATE, 4 * RATE)).isLessThan(6);
        assertThat(ratioDb(echo, output, 6 * RATE, BOTH)).isGreaterThan(35);
    }
}
