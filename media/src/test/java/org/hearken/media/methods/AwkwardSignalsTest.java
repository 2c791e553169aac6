package org.hearken.media.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hearken.media.methods.Meetings.RATE;
import static org.hearken.media.methods.Meetings.SHORT;
import static org.hearken.media.methods.Meetings.gainDb;
import static org.hearken.media.methods.Meetings.residual;
import static org.hearken.media.methods.Meetings.settings;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hearken.core.Separation;
import org.hearken.core.Separator;
import org.hearken.core.SourceKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class AwkwardSignalsTest {
    @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
    private enum Fault {
        SILENT("channel 3 is silent", 0, x -> Arrays.fill(x[2], 0)),
        STUCK("channel 3 is silent", 0, x -> Arrays.fill(x[2], 0.25f)),
        DEAD_REFERENCE("channel 2 stands in", 1, x -> Arrays.fill(x[0], 0)),
        DYING_REFERENCE("channel 2 stands in", 1, x -> Arrays.fill(x[0], 2 * RATE, x[0].length, 0)),
        RETURNING("channel 2 drops out", 0, x -> Arrays.fill(x[1], RATE, 2 * RATE, 0)),
        INVERTED_COPY("channel 4 repeats channel 2", 0, x -> x[3] = changed(x[1], -0.5f, 0, 1)),
        QUIET("channel 2 is more than 20 dB below", 0, x -> x[1] = changed(x[1], 1e-3f, 0, 1)),
        OFFSET("channel 1 has a DC offset", 0, x -> x[0] = changed(x[0], 1, 0.2f, 1)),
        CLIPPED("channel 2 is clipped", 0, x -> x[1] = changed(x[1], 1, 0, 0.2f)),
        NOT_A_NUMBER("channel 1 has samples that are not numbers", 0, x -> Arrays.fill(x[0], 900, 904, Float.NaN)),
        INFINITE("channel 2 has samples that are not numbers", 0, x -> x[1][0] = Float.NEGATIVE_INFINITY);

        final String notice;
        final int reference;
        final Consumer<float[][]> damage;

        Fault(String notice, int reference, Consumer<float[][]> damage) {
            this.notice = notice;
            this.reference = reference;
            this.damage = damage;
        }
    }

    private static float[] changed(float[] signal, float gain, float offset, float limit) {
        float[] result = new float[signal.length];
        for (int i = 0; i < signal.length; i++) {
            result[i] = Math.max(-limit, Math.min(limit, gain * signal[i] + offset));
        }
        return result;
    }

    private static float[][] excerpt(int length) {
        return Arrays.stream(SHORT.mixture())
                .map(channel -> Arrays.copyOf(channel, length))
                .toArray(float[][]::new);
    }

    @ParameterizedTest
    @EnumSource
    void aFaultIsReportedAndWorkedAround(Fault fault) {
        float[][] input = excerpt(SHORT.frames());
        fault.damage.accept(input);
        Separation separation =
                Separator.separate(input, RATE, settings("fastmnmf2").withIterations(40));
        assertThat(separation.notices()).anyMatch(notice -> notice.startsWith(fault.notice));
        assertThat(gainDb(SHORT, separation, fault.reference)).isGreaterThan(8);
    }

    @Test
    void aSoundRecordingWithDigitalSilenceInItGetsNoNotice() {
        float[][] input = excerpt(SHORT.frames() + 3 * RATE);
        Separation separation =
                Separator.separate(input, RATE, settings("fastmnmf2").withIterations(40));
        assertThat(separation.notices()).isEmpty();
        assertThat(residual(separation, 0, input[0])).isLessThan(1e-8);
        assertThat(gainDb(SHORT, separation, 0)).isGreaterThan(8);
    }

    @Test
    void aChannelThatWasLeftOutAsACopyStillGetsItsImages() {
        float[][] input = excerpt(RATE);
        Fault.INVERTED_COPY.damage.accept(input);
        Separation separation = Separator.separate(
                input, RATE, settings("ilrma").withIterations(5).withImages(true));
        assertThat(residual(separation, 3, input[3])).isLessThan(1e-8);
    }

    @Test
    void silenceGivesAsManySilentSourcesAsAnythingElseWould() {
        Separation separation = Separator.separate(new float[2][RATE], RATE, settings("fastmnmf2"));
        assertThat(separation.sources()).isEqualTo(2);
        assertThat(separation.kind(1)).isEqualTo(SourceKind.SILENCE);
        assertThat(separation.samples(0)[0]).containsOnly(0);
    }

    /** The determined methods need every channel here, so they meet the faults themselves. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "fastmnmf2",
                "fastmnmf1 update=iss sources=5",
                "fastmnmf2 directional=4",
                "mnmf sources=4",
                "ilrma sources=4",
                "auxiva sources=4"
            })
    void anyFaultsAtAnyLengthAndLevelGiveBoundedSources(String words) {
        Random random = new Random(words.length());
        for (int trial = 0; trial < 12; trial++) {
            float[][] input = excerpt(SHORT.frames());
            for (int count = 0; count < 3; count++) {
                Fault.values()[random.nextInt(Fault.values().length)].damage.accept(input);
            }
            int length = new int[] {1, 50, 700, 20_000}[trial % 4];
            float level = new float[] {1, 1e-9f, 3e4f}[trial % 3];
            Arrays.setAll(
                    input,
                    channel -> changed(Arrays.copyOf(input[channel], length), level, 0, Float.POSITIVE_INFINITY));
            Separation separation = Separator.separate(
                    input, RATE, settings(words).withIterations(30).withFftSize(256));
            for (int source = 0; source < separation.sources(); source++) {
                float[] samples = separation.samples(source)[0];
                assertThat(samples).hasSize(length);
                assertThat(IntStream.range(0, length).filter(i -> !(Math.abs(samples[i]) <= 10 * level)))
                        .isEmpty();
            }
        }
    }
}
