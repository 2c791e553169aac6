package org.hearken.core.internal.gapfastmnmf;

import java.util.Arrays;
import org.hearken.core.SeparationSettings;
import org.hearken.core.internal.fastmnmf.WienerFit;
import org.hearken.core.internal.separation.Fit;
import org.hearken.core.internal.separation.Method;
import org.hearken.core.internal.separation.Problem;

/**
 * Gamma process FastMNMF as a batch method. It offers the model more sources than there can be, fits it with two bases
 * and then with many, and counts. A given number of sources is the most that it returns.
 *
 * <p>Such a fit counts well even where it has swapped talkers in some bands. So the posterior that separates is a
 * second one, which starts from FastMNMF2 with the counted sources and its aligned bands.
 */
public final class GapMethod implements Method {
    /** The name after {@code --method}. */
    public static final String NAME = "gap-fastmnmf";

    private static final int TRUNCATION = 8;
    private static final int ITERATIONS = 250;

    /** In fifths: two to count, two of FastMNMF2, and one to finish. */
    private static final int STAGES = 5;

    /** For noise, reverberation or a talker who was missed, once the talkers are counted. */
    private static final int SPARE_SOURCES = 2;

    private static final int FIRST_STAGE_BASES = 2;
    private static final int BASES = 16;
    private static final double PAUSE_SECONDS = 0.25;
    private static final int SPEECH_HZ = 4000;

    /** The correlation above which two sources are one talker. That of different talkers is mostly below 0.2. */
    private static final double ALIKE = 0.3;

    /** Higher, because two bases leave talkers partly mixed, and a join is never undone. */
    private static final double FIRST_STAGE_ALIKE = 0.55;

    private final Method fastMnmf2;

    /** Takes the method that its last stage starts from, whose result must be a {@link WienerFit}. */
    public GapMethod(Method fastMnmf2) {
        this.fastMnmf2 = fastMnmf2;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public double frameSeconds() {
        return 0.064;
    }

    @Override
    public double bytesPerPoint(SeparationSettings settings, int channels) {
        int bases = Math.max(BASES, settings.bases().orElse(BASES));
        return 24.0 * channels + truncation(settings) * (12 + bases);
    }

    private static int truncation(SeparationSettings settings) {
        return Math.max(TRUNCATION, settings.sources().orElse(0));
    }

    @Override
    public Fit fit(Problem problem) {
        SeparationSettings settings = problem.settings();
        int iterations = settings.iterations().orElse(ITERATIONS);
        int bases = settings.bases().orElse(BASES);
        int stage = Math.max(1, iterations / STAGES);
        problem.trace().expect(STAGES * stage);
        GapModel model = GapModel.start(
                problem.mixture(), truncation(settings), FIRST_STAGE_BASES, problem.random(), problem.workers());
        Census census = run(problem, model, stage, FIRST_STAGE_ALIKE);
        model = model.continued(census.groups(), bases, problem.random());
        int count = run(problem, model, stage, ALIKE).count();

        SeparationSettings counted = settings.withSources(Math.min(Long.SIZE, count + SPARE_SOURCES))
                .withBases(bases)
                .withIterations(2 * stage);
        model = model.restarted(((WienerFit) problem.handTo(fastMnmf2, counted, problem.mixture())).model());
        census = run(problem, model, stage, ALIKE);
        int written = Math.min(census.count(), settings.sources().orElse(Integer.MAX_VALUE));
        return new WienerFit(model.estimate(), Arrays.copyOf(census.groups(), written));
    }

    private static Census run(Problem problem, GapModel model, int iterations, double alike) {
        problem.trace().run(iterations, model::iterate, model.harmonicMeans::logLikelihood);
        int pauseFrames = (int)
                (PAUSE_SECONDS * problem.plan().sampleRateHz() / problem.plan().hop());
        int speechBins = Math.min(
                problem.plan().bins(),
                SPEECH_HZ * problem.plan().fftSize() / problem.plan().sampleRateHz());
        return new Census(model.estimate(), problem.mixture(), pauseFrames, speechBins, alike);
    }
}
