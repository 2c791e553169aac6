package org.hearken.realtime.internal.learn;

import static org.hearken.realtime.internal.learn.RoomModel.FIRST_PASSING;
import static org.hearken.realtime.internal.learn.RoomModel.TALKER;

import java.util.Arrays;
import org.hearken.core.internal.fastmnmf.FastMnmf;
import org.hearken.core.internal.field.RealField;
import org.hearken.realtime.internal.link.Grid;

/**
 * Keeps the {@link RoomModel} on one talker. The model is carried while that pays, and every few seconds its spatial
 * part is started afresh from when the talker spoke, so that a mistake in some bins or bands cannot last.
 */
final class TalkerTracker {
    private static final int ITERATIONS_PER_BLOCK = 2;
    private static final int CONSTRAINED_ITERATIONS = 4;
    private static final int ITERATIONS_PER_ANCHOR = CONSTRAINED_ITERATIONS + 2;
    private static final int MOST_BLOCKS_PER_ANCHOR = 12;

    /** From this band on, the direct path says when the talker speaks; below, an array is too small to tell. */
    private static final int FIRST_DIRECT_BAND = Bands.nearest(800);

    /** The activity above which a frame counts as spoken. */
    private static final float SPOKEN = 0.2f;

    /** The talker's activity over the vowels' range, by slot, with a mean of one. */
    final float[] activity = new float[FrameWindow.CAPACITY];

    private final FrameWindow window;
    private final Grid grid;
    private final RoomModel room;
    private final FastMnmf fit;
    private final Anchor anchor;
    private final DirectPath directPath;
    private final float[][] bandActivity;
    private final float[][] directActivity;
    private final float[][] disturbance;
    private final float[] row;
    private final float[] trust;
    private final float[] energy;
    private int blocksSinceAnchor;
    private int spokenAtAnchor;

    TalkerTracker(FrameWindow window, Grid grid, int passingSources) {
        this.window = window;
        this.grid = grid;
        Bands bands = new Bands(grid);
        RealField[] scratch = RealField.array(2, grid.bins(), FrameWindow.CAPACITY);
        room = new RoomModel(window, bands, passingSources);
        fit = room.fit;
        anchor = new Anchor(window, grid, bands, scratch);
        directPath = new DirectPath(window, grid, bands, scratch);
        bandActivity = bands.newTable();
        directActivity = bands.newTable();
        disturbance = bands.newTable();
        row = fit.diagonalizer().newRow();
        trust = fit.diagonalizer().newRow();
        energy = fit.diagonalizer().newRow();
    }

    FastMnmf model() {
        return fit;
    }

    /** Models the window as noise alone, so that a voice in it stands out. */
    void listen() {
        anchor.whiten(fit.diagonalizer());
        room.startAsNoise();
    }

    /** Takes in the window's fresh frames, without learning from them yet. */
    void admit() {
        room.admitFreshFrames();
    }

    /** Turns to the talker who is heard in the frames where the pilot is large, by slot. A few frames will do. */
    void adopt(float[] pilot, Microphones microphones) {
        int count = window.count();
        System.arraycopy(pilot, 0, activity, 0, count);
        Series.scaleToSum(activity, count, count);
        for (int round = 0; round < 2; round++) {
            for (int band = 0; band < bandActivity.length; band++) {
                System.arraycopy(activity, 0, bandActivity[band], 0, count);
                Arrays.fill(disturbance[band], 0);
            }
            anchor.place(bandActivity, disturbance, fit.diagonalizer());
            anchor.hear(fit.diagonalizer(), activity);
        }
        start();
        for (float[] activations : fit.activations(TALKER)) {
            System.arraycopy(activity, 0, activations, 0, count);
        }
        reanchor(microphones);
        spokenAtAnchor = 0;
    }

    /** Learns from the window, and says whether that took a new anchor. */
    boolean adapt(Microphones microphones) {
        boolean muchIsNew = window.spokenFrames() > 1.3f * spokenAtAnchor;
        if (muchIsNew || ++blocksSinceAnchor >= MOST_BLOCKS_PER_ANCHOR) {
            reanchor(microphones);
            return true;
        }
        room.iterate(ITERATIONS_PER_BLOCK, 0, activity);
        return false;
    }

    /** Makes the next block start from a new anchor. */
    void distrust() {
        blocksSinceAnchor = MOST_BLOCKS_PER_ANCHOR;
    }

    private void reanchor(Microphones microphones) {
        int count = window.count();
        boolean spatial = microphones.usableCount() > 1;
        if (spatial) {
            findTrust();
            directPath.locate(fit.diagonalizer(), trust, microphones.reference());
            directPath.hear(directActivity);
        }
        float wideShare = 0.5f;
        float directShare = 0.9f;
        float ddist = 3;
        for (int band = 0; band < bandActivity.length; band++) {
            boolean direct = spatial && band >= FIRST_DIRECT_BAND;
            float[] own = direct ? directActivity[band] : fit.activations(TALKER)[band];
            float share = direct ? directShare : 1 - wideShare;
            for (int slot = 0; slot < count; slot++) {
                bandActivity[band][slot] = share * own[slot] + (1 - share) * activity[slot];
                disturbance[band][slot] = 0;
                for (int source = FIRST_PASSING; source < fit.sources(); source++) {
                    disturbance[band][slot] +=
                            fit.activations(source)[band][slot] / (direct ? 1 + ddist * own[slot] : 1);
                }
            }
        }
        anchor.place(bandActivity, disturbance, fit.diagonalizer());
        start();
        room.iterate(ITERATIONS_PER_ANCHOR, CONSTRAINED_ITERATIONS, activity);
        blocksSinceAnchor = 0;
        spokenAtAnchor = window.spokenFrames();
    }

    /** Sets the model to what the anchor found. */
    private void start() {
        room.startAsNoise();
        float ako = 0.5f;
        for (int channel = 0; channel < anchor.talkerShares.length; channel++) {
            System.arraycopy(anchor.talkerShares[channel], 0, fit.directionWeights(TALKER, channel), 0, grid.bins());
        }
        for (int band = 0; band < bandActivity.length; band++) {
            for (int slot = 0; slot < window.count(); slot++) {
                fit.activations(TALKER)[band][slot] = bandActivity[band][slot] + 0.01f;
                fit.activations(FIRST_PASSING)[band][slot] = 1 - ako + ako * disturbance[band][slot];
            }
        }
    }

    /** The square of the talker's share of the first component. */
    private void findTrust() {
        room.priors.sumWeights(TALKER, 0, trust);
        float[] talker = fit.directionWeights(TALKER, 0);
        for (int bin = 0; bin < grid.bins(); bin++) {
            trust[bin] = talker[bin] / trust[bin] * (talker[bin] / trust[bin]);
        }
    }

    /** Updates the activity, and which frames are spoken, from the talker's power in the low bins. */
    void hear(RealField power) {
        int count = window.count();
        Arrays.fill(energy, 1e-20f);
        for (int slot = 0; slot < count; slot++) {
            power.get(slot, row);
            for (int bin = 0; bin < power.bins(); bin++) {
                energy[bin] += row[bin];
            }
        }
        findTrust();
        for (int bin = 0; bin < power.bins(); bin++) {
            // Halfway between summing energy, where the fundamental is all, and giving every bin the same say.
            trust[bin] = grid.hertz(bin) < 90 ? 0 : trust[bin] / (float) Math.sqrt(energy[bin]);
        }
        for (int slot = 0; slot < count; slot++) {
            power.get(slot, row);
            activity[slot] = 0;
            for (int bin = 0; bin < power.bins(); bin++) {
                activity[slot] += trust[bin] * row[bin];
            }
        }
        Series.scaleToSum(activity, count, count);
        for (int slot = 0; slot < count; slot++) {
            window.spoken[slot] = activity[slot] > SPOKEN;
        }
    }
}
