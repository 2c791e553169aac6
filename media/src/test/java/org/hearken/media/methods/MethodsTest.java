package org.hearken.media.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hearken.media.methods.Meetings.RATE;
import static org.hearken.media.methods.Meetings.SHORT;
import static org.hearken.media.methods.Meetings.gainDb;
import static org.hearken.media.methods.Meetings.residual;
import static org.hearken.media.methods.Meetings.settings;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.hearken.core.Separation;
import org.hearken.core.SeparationJob;
import org.hearken.core.SeparationSettings;
import org.hearken.core.SeparationSummary;
import org.hearken.core.Separator;
import org.hearken.core.SourceKind;
import org.hearken.core.internal.separation.MemorySource;
import org.hearken.media.metrics.SiSdr;
import org.hearken.media.room.Scene;
import org.hearken.media.room.Sounds;
import org.hearken.media.signal.Resampling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The methods of the FastMNMF paper, each held to the same promises. */
class MethodsTest {
    @ParameterizedTest
    @CsvSource({
        "fastmnmf2, 15",
        "fastmnmf2 update=iss, 15",
        "fastmnmf2 fft=512, 15",
        "fastmnmf2 init=gradual, 6",
        "fastmnmf2 init=circular, 1",
        "fastmnmf2 init=diagonal, 1",
        "fastmnmf2 two-step=true, 6",
        "fastmnmf2 directional=1, 6",
        "fastmnmf1, 15",
        "fastmnmf1 directional=1 init=gradual, 6",
        "fastmnmf1 directional=2 two-step=true, 2",
        "mnmf, 6",
        "mnmf init=identity fft=512, 6",
        "ilrma, 6",
        "auxiva, 6",
        "auxiva update=iss, 6"
    })
    void separatesIntoSourcesThatSumToTheMixtureOnAnyNumberOfThreads(String words, double leastGainDb) {
        SeparationSettings settings = settings(words).withIterations(80).withImages(true);
        Separation alone = Separator.separate(SHORT.mixture(), RATE, settings);
        assertThat(gainDb(SHORT, alone, 0)).isGreaterThan(leastGainDb);
        assertSumsToTheMixtureOnAnyNumberOfThreads(alone, settings);
    }

    @Test
    void tooManySourcesSplitATalkerAndDoNotMixThemWithTheNoise() {
        SeparationSettings settings =
                settings("fastmnmf2 sources=5").withIterations(80).withImages(true);
        Separation alone = Separator.separate(SHORT.mixture(), RATE, settings);
        float[] talker = SHORT.talker()[0];
        float[] joined = new float[SHORT.frames()];
        for (int source = 0; source < alone.sources(); source++) {
            float[] part = alone.samples(source)[0];
            if (SiSdr.db(talker, part) > SiSdr.db(SHORT.noises().get(0), part)) {
                for (int n = 0; n < joined.length; n++) {
                    joined[n] += part[n];
                }
            }
        }
        assertThat(SiSdr.db(talker, joined) - SiSdr.db(talker, SHORT.mixture()[0]))
                .isGreaterThan(10);
        assertSumsToTheMixtureOnAnyNumberOfThreads(alone, settings);
    }

    private static void assertSumsToTheMixtureOnAnyNumberOfThreads(Separation alone, SeparationSettings settings) {
        for (int channel = 0; channel < SHORT.microphones(); channel++) {
            assertThat(residual(alone, channel, SHORT.mixture()[channel])).isLessThan(1e-8);
        }
        float[][] second = Arrays.stream(SHORT.mixture())
                .map(channel -> Arrays.copyOf(channel, RATE))
                .toArray(float[][]::new);
        assertThat(Separator.separate(second, RATE, settings.withThreads(3)).samples(1))
                .isDeepEqualTo(Separator.separate(second, RATE, settings).samples(1));
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 16})
    void manyMicrophonesWithoutAnyNoiseStillSeparate(int microphones) {
        Scene scene = Meetings.twoTalkers(Scene.CENTRE.line(microphones, 0.64 / microphones))
                .sensorNoise(Double.POSITIVE_INFINITY)
                .build();
        Separation separation = Separator.separate(
                scene.mixture(), RATE, settings("fastmnmf2").withIterations(80).withImages(true));
        assertThat(Arrays.stream(Meetings.gainsDb(scene, separation)).min().orElseThrow())
                .isGreaterThan(15);
        for (int channel = 0; channel < microphones; channel++) {
            assertThat(residual(separation, channel, scene.mixture()[channel])).isLessThan(1e-8);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fastmnmf2",
                "fastmnmf2 init=random update=iss",
                "fastmnmf1 init=random",
                "fastmnmf1 directional=1",
                "fastmnmf2 two-step=true",
                "mnmf",
                "mnmf init=identity",
                "ilrma",
                "auxiva"
            })
    void theLikelihoodNeverFallsWithinAStage(String words) throws IOException {
        SeparationSettings settings = settings(words).withIterations(60).withFftSize(512);
        // At this rate the upper bins only follow, which must keep the promise too.
        MemorySource input = new MemorySource(SHORT.mixture(), 3 * RATE);
        List<SeparationSummary.Likelihood> points = SeparationJob.separating(input, settings)
                .run((track, position, samples, offset, count) -> {}, share -> {})
                .likelihood();
        assertThat(points.get(points.size() - 1).iteration()).isEqualTo(60);
        for (int i = 1; i < points.size(); i++) {
            if (points.get(i).stage() == points.get(i - 1).stage()) {
                assertThat(points.get(i).logLikelihood())
                        .isGreaterThan(points.get(i - 1).logLikelihood() - 1e-6);
            }
        }
    }

    @Test
    void anEmptyUpperBandDoesNotOutvoteTheVoices() {
        Scene scene = Meetings.of(
                48_000,
                6,
                Sounds.WOMAN,
                (rate, frames, seed) -> Arrays.copyOf(
                        Resampling.convert(Sounds.CLATTER.render(16_000, 6 * 16_000, seed), 16_000, rate), frames));
        Separation separation = Separator.separate(
                scene.mixture(), 48_000, settings("fastmnmf2").withIterations(40));
        assertThat(gainDb(scene, separation, 0)).isGreaterThan(10);
    }

    @Test
    void sourcesKeepTheirOutputsAcrossBlocksAndThroughAPause() {
        Scene scene = Scene.builder(RATE, 31)
                .talker(Sounds.WOMAN.during(0, 9), Scene.CENTRE.toward(30, 1))
                .talker(Sounds.WOMAN.during(20, 31), Scene.CENTRE.toward(30, 1))
                .noise(Sounds.CLATTER, Scene.CENTRE.toward(140, 1.2), 0)
                .build();
        Separation separation = Separator.separate(
                scene.mixture(), RATE, settings("fastmnmf2").withIterations(40).withBlockSeconds(7));
        assertThat(residual(separation, 0, scene.mixture()[0])).isLessThan(1e-8);
        float[] quieter = separation.samples(1)[0];
        assertThat(scene.gainDb(quieter, 0, 9)).isGreaterThan(6);
        assertThat(scene.gainDb(quieter, 22, 31)).isGreaterThan(6);
    }

    @Test
    void aPauseOfEverySourceDoesNotCostOneOfThem() {
        Scene scene = Scene.builder(RATE, 10)
                .talker(Sounds.WOMAN.during(0, 6), Scene.CENTRE.toward(30, 1))
                .noise(Sounds.CLATTER.during(0, 6), Scene.CENTRE.toward(140, 1.2), 0)
                .build();
        Separation separation =
                Separator.separate(scene.mixture(), RATE, settings("fastmnmf2").withIterations(60));
        assertThat(gainDb(scene, separation, 0)).isGreaterThan(8);
        assertThat(residual(separation, 0, scene.mixture()[0])).isLessThan(1e-8);
    }

    @Test
    void theNoiseFloorOfSpareMicrophonesDoesNotCostASource() {
        Scene scene = Meetings.twoTalkers(Scene.CENTRE.circle(8, 0.04))
                .sensorNoise(27)
                .build();
        Separation separation =
                Separator.separate(scene.mixture(), RATE, settings("fastmnmf2").withIterations(80));
        assertThat(gainDb(scene, separation, 0)).isGreaterThan(12);
        assertThat(residual(separation, 0, scene.mixture()[0])).isLessThan(1e-8);
    }

    @Test
    void findsMoreSourcesThanMicrophonesOnAnyNumberOfThreads() {
        Scene scene = Meetings.twoTalkers(Scene.CENTRE.line(2, 0.1))
                .noise(Sounds.CLATTER, Scene.CENTRE.toward(85, 1), 0)
                .build();
        SeparationSettings settings = settings("fastmnmf2 sources=3 fft=1024");
        Separation separation = Separator.separate(scene.mixture(), RATE, settings);
        assertThat(Arrays.stream(Meetings.gainsDb(scene, separation)).average().orElseThrow())
                .isGreaterThan(4);
        assertThat(residual(separation, 0, scene.mixture()[0])).isLessThan(1e-8);
        assertThat(Separator.separate(scene.mixture(), RATE, settings.withThreads(2))
                        .samples(2))
                .isDeepEqualTo(separation.samples(2));
    }

    @Test
    void tellsAVoiceFromDiffuseNoise() {
        Scene scene = Scene.builder(16_000, 6)
                .talker(Sounds.MAN, Scene.CENTRE.toward(30, 1))
                .diffuseNoise(6)
                .build();
        Separation separation = Separator.separate(
                scene.mixture(), 16_000, settings("fastmnmf2 directional=1").withIterations(40));
        assertThat(List.of(separation.kind(0), separation.kind(1)))
                .containsExactlyInAnyOrder(SourceKind.VOICE, SourceKind.DIFFUSE_NOISE);
    }

    @Test
    void anInterruptEndsTheWork() {
        assertThatThrownBy(() -> Separator.separate(
                        SHORT.mixture(),
                        RATE,
                        settings("ilrma"),
                        share -> Thread.currentThread().interrupt()))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }
}
