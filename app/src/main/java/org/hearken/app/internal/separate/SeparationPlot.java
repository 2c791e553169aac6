package org.hearken.app.internal.separate;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hearken.core.internal.picture.Figure;
import org.hearken.core.internal.separation.BlockSeparator;
import org.hearken.core.internal.separation.Outcome;
import org.hearken.core.internal.separation.Plan;
import org.hearken.core.internal.separation.Trace;

/** Keeps the first block of each track, and draws their spectrograms above the likelihood curve. */
public final class SeparationPlot implements BlockSeparator.Sink {
    private final Plan plan;
    private final List<float[]> tracks = new ArrayList<>();

    public SeparationPlot(Plan plan) {
        this.plan = plan;
    }

    @Override
    public void write(int track, long position, float[][] samples, int offset, int count) {
        if (track == tracks.size()) {
            tracks.add(new float[plan.blockSamples()]);
        }
        if (position < plan.blockSamples()) {
            float[] heard = samples[plan.settings().images() ? plan.settings().referenceChannel() : 0];
            System.arraycopy(heard, offset, tracks.get(track), (int) position, (int)
                    Math.min(count, plan.blockSamples() - position));
        }
    }

    /** Writes the picture. */
    public void draw(Outcome outcome, Path file) throws IOException {
        float[] sum = new float[(int) Math.min(outcome.frames(), plan.blockSamples())];
        for (float[] track : tracks) {
            for (int i = 0; i < sum.length; i++) {
                sum[i] += track[i];
            }
        }
        Figure figure = new Figure(plan.method().name() + (outcome.blocks() > 1 ? ", the first block" : ""));
        figure.spectrogram("All sources", sum, plan.sampleRateHz());
        for (int rank = 0; rank < outcome.sources().size(); rank++) {
            Outcome.Source source = outcome.sources().get(rank);
            figure.spectrogram(
                    "Source " + (rank + 1) + ": " + SeparationReport.kind(source),
                    Arrays.copyOf(tracks.get(source.track()), sum.length),
                    plan.sampleRateHz());
        }
        if (!outcome.likelihood().isEmpty()) {
            figure.curve(
                    "Log-likelihood, in stages that each have a model of their own",
                    "iteration",
                    curve(outcome.likelihood()));
        }
        figure.write(file);
    }

    /** A value for each iteration, straight between the points of one stage, and missing elsewhere. */
    private static double[] curve(List<Trace.Point> points) {
        double[] values = new double[points.get(points.size() - 1).iteration() + 1];
        Arrays.fill(values, Double.NaN);
        Trace.Point last = points.get(0);
        for (Trace.Point point : points) {
            int span = point.iteration() - last.iteration();
            for (int step = 1; point.stage() == last.stage() && step < span; step++) {
                values[last.iteration() + step] =
                        last.logLikelihood() + (point.logLikelihood() - last.logLikelihood()) * step / span;
            }
            values[point.iteration()] = point.logLikelihood();
            last = point;
        }
        return values;
    }
}
