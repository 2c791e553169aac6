package org.hearken.realtime.internal.learn.model;

import static org.hearken.realtime.internal.learn.model.Complex.entry;
import static org.hearken.realtime.internal.learn.model.Complex.sum;

import java.util.Arrays;
import java.util.Random;
import org.hearken.realtime.internal.learn.frames.Bands;
import org.hearken.realtime.internal.learn.frames.FrameAnalyzer;
import org.hearken.realtime.internal.learn.frames.FrameWindow;
import org.hearken.realtime.internal.learn.guide.Cues;
import org.hearken.realtime.internal.link.Grid;

/**
 * Frames of unit noise, in every third of which a voice arrives with fixed delays, and the cues that say so. The sizes
 * leave the last tile and the last block part empty.
 */
final class DrawnWindow {
    static final Grid GRID = new Grid(8000, 512, 256);
    static final int BINS = GRID.bins();
    static final double VOICE_POWER = 30;

    /** Bins at the edges of tiles, of bands and of the grid. */
    static final int[] PROBES = {0, 15, 16, 63, 64, 130, BINS - 2, BINS - 1};

    final int microphones;
    final int frames;
    final FrameWindow window;
    final Bands bands = new Bands(GRID);
    final Cues cues;
    final Components components;

    private final Random random = new Random(1);

    /** [slot][microphone][bin]. */
    private final Complex[][][] spectra;

    /** With more frames than the window holds it slides, and ranks differ from slots. */
    DrawnWindow(int microphones, int framesHeard, double gain) {
        this.microphones = microphones;
        window = new FrameWindow(microphones, BINS);
        cues = new Cues(window, GRID, bands);
        components = new Components(microphones, BINS);
        spectra = new Complex[FrameWindow.CAPACITY][microphones][BINS];
        for (int time = 0; time < framesHeard; time++) {
            draw(window.admit(time), gain);
        }
        frames = window.count();
        cues.anyone = true;
        cues.oneTalker = true;
        Arrays.fill(cues.trust, 1);
        Arrays.fill(cues.emphasis, 1);
        Arrays.fill(cues.floor, (float) (gain * gain * microphones / FrameAnalyzer.POWER_SCALE));
        for (int slot = 0; slot < frames; slot++) {
            cues.onsets[slot] = speaks(slot);
            for (float[] band : cues.voice) {
                band[slot] = speaks(slot) ? 3 : 0;
            }
        }
    }

    static boolean speaks(int slot) {
        return slot % 3 == 0;
    }

    /** The voice's response at a microphone. */
    static Complex steering(int microphone, int bin) {
        return new Complex(Math.cos(0.01 * microphone * bin), Math.sin(0.01 * microphone * bin));
    }

    private void draw(int slot, double gain) {
        float[][] re = new float[microphones][BINS];
        float[][] im = new float[microphones][BINS];
        for (int bin = 0; bin < BINS; bin++) {
            Complex voice = Complex.gaussian(random).times(speaks(slot) ? Math.sqrt(VOICE_POWER) : 0);
            for (int m = 0; m < microphones; m++) {
                Complex heard = voice.times(steering(m, bin))
                        .plus(Complex.gaussian(random))
                        .times(gain);
                re[m][bin] = (float) heard.re();
                im[m][bin] = (float) heard.im();
                spectra[slot][m][bin] = heard;
            }
        }
        for (int m = 0; m < microphones; m++) {
            window.spectra.put(slot, m, re[m], im[m]);
        }
    }

    /** Gives every parameter a value that has nothing to do with the frames. */
    DrawnWindow withRandomParameters() {
        for (int i = 0; i < microphones; i++) {
            for (int j = 0; j < microphones; j++) {
                fill(components.diagonalizer.re(i, j), i == j ? 1 : -0.2, 0.4);
                fill(components.diagonalizer.im(i, j), -0.2, 0.4);
            }
            fill(components.voiceWeights[i], 0.1, 3);
        }
        for (int slot = 0; slot < frames; slot++) {
            fill(components.voiceLevels[slot], 0.01, 10);
            fill(components.noiseLevels[slot], 0.5, 2);
            cues.emphasis[slot] = 1 + random.nextFloat();
            cues.talkers[slot] = slot / 7 % 3;
        }
        components.refresh();
        return this;
    }

    void fill(float[] row, double least, double range) {
        for (int bin = 0; bin < row.length; bin++) {
            row[bin] = (float) (least + range * random.nextDouble());
        }
    }

    /** One entry of {@code Q x}. */
    Complex component(int m, int slot, int bin) {
        return sum(microphones, j -> entry(components.diagonalizer, m, j, bin).times(spectra[slot][j][bin]));
    }

    double voiceVariance(int m, int slot, int bin) {
        return (double) components.voiceLevels[slot][bin] * components.voiceWeights[m][bin];
    }

    double noiseVariance(int m, int slot, int bin) {
        return 1 + (components.noiseLevels[slot][bin] - 1.0) * components.noiseShares[m][bin];
    }
}
