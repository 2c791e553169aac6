package org.hearken.realtime.internal.learn.model;

import java.util.Arrays;
import org.hearken.realtime.internal.learn.guide.Cues;
import org.hearken.realtime.internal.link.Acoustics;
import org.hearken.realtime.internal.link.Grid;
import org.hearken.realtime.internal.rows.Blur;
import org.hearken.realtime.internal.rows.Rows;

/** The covariances describe the past, and the filter serves the future. This makes them err towards keeping a word. */
final class Caution {
    /** A talker who shifts sounds as neighbouring bins do. They add a share, and so many frames. */
    private static final float SHIFTING = 0.16f;

    private static final float SHIFTING_IF_NEW = 1;
    private static final float SHIFTING_FRAMES = 2;

    /** For the noise, neighbouring bins count as this many frames for each microphone. */
    private static final float NOISE_FRAMES = 1.0f;

    private static final int NEIGHBOUR_DEPTH = 4;

    /** Noise with no place of its own is at most this far above the floor. The rest is reverberation, or a held note. */
    private static final float ABOVE_FLOOR = 30;

    /** Beside a thin disturbance this alone bounds the low tones. What is far above it can only be the voice. */
    private static final float THIN_ABOVE_FLOOR = 100;

    /** Below this it is more often the bass of music, and may be so far above the floor, unless a note is held. */
    private static final double BASS_HZ = 130;

    private static final float BASS_ABOVE_FLOOR = 1000;

    /**
     * Above this many floors, noise must also be more than the share of the voice that the model may have taken for
     * noise. While voices overlap, that share may be all of one of them.
     */
    private static final float USUALLY_ABOVE_FLOOR = 5;

    private static final float LEAK = 0.1f;

    /**
     * Beside an uncontested disturbance the noise is bounded only below this, where a voice that never pauses is most
     * easily taken for it. The disturbance adds this much of its share of the onsets there, since most of a vowel is no
     * onset.
     */
    private static final double LOW_HZ = 450;

    private static final float OF_ONSETS = 0.25f;

    /** In those low bins, noise from all round arrives just as a voice does, and the leak is greater by up to this. */
    private static final float DIFFUSE_LEAK = 1.5f;

    /** Steady noise with this focus has a place. */
    private static final float FOCUSED = 0.25f;

    /** The depth of a {@link Blur} that gives the noise the resolution of the floor. */
    private static final int FLOOR_DEPTH = 3;

    /** The share of the noise that is expected to come and go: beside a disturbance, and beside a lone talker. */
    private static final float PASSING = 0.3f;

    private static final float PASSING_WHEN_ALONE = 0.15f;

    /** Until someone is heard, they may be anywhere, and are expected to have this share of the noise's power. */
    private static final float UNHEARD = 0.3f;

    private final Blur blur;
    private final int bassBins;
    private final int lowBins;
    private final float[] row;
    private final float[] rest;

    Caution(Grid grid, Components components) {
        blur = Blur.vectorised(grid.bins());
        bassBins = grid.fineBin(BASS_HZ);
        lowBins = grid.fineBin(LOW_HZ);
        row = components.newRow();
        rest = components.newRow();
    }

    /** Changes the voice and the noise that were found in so many frames, and sets the background. */
    void apply(Cues cues, int frames, Acoustics acoustics) {
        float shifting = cues.newcomer && !cues.sure() ? SHIFTING_IF_NEW : SHIFTING;
        blur.blend(acoustics.voice(), 1, shifting + SHIFTING_FRAMES / (frames + 5), NEIGHBOUR_DEPTH);
        // A removed place has been told from the voice by its direction, which leaves in doubt only a held note,
        // and the low tones if that place has none.
        boolean contested = cues.opposed && (cues.disturbed ? !cues.thinDisturbance : !cues.heldNote);
        if (!cues.windy && !contested) {
            capNoise(cues, acoustics);
        }
        float borrowed = NOISE_FRAMES * acoustics.noise().rows() / frames;
        blur.blend(acoustics.noise(), 1 / (1 + borrowed), borrowed / (1 + borrowed), NEIGHBOUR_DEPTH);
        acoustics.background().set(acoustics.noise());
        // One microphone cannot tell passing noise from a voice.
        if ((cues.located && cues.sure()) || cues.windy) {
            acoustics.background().scale(1 - (cues.disturbed || cues.windy ? PASSING : PASSING_WHEN_ALONE));
        }
        if (!cues.anyone) {
            acoustics.voice().add(acoustics.noise(), UNHEARD);
        }
    }

    private void capNoise(Cues cues, Acoustics acoustics) {
        acoustics.noise().trace(row);
        blur.apply(row, FLOOR_DEPTH);
        acoustics.voice().trace(rest);
        blur.apply(rest, FLOOR_DEPTH);
        float lowLeak = cues.thinDisturbance ? 0 : LEAK + DIFFUSE_LEAK * Math.max(0, 1 - cues.steadyFocus / FOCUSED);
        float above = cues.overlapping ? USUALLY_ABOVE_FLOOR : cues.thinDisturbance ? THIN_ABOVE_FLOOR : ABOVE_FLOOR;
        int capped = cues.disturbed ? lowBins : cues.floor.length;
        float disturbance = cues.disturbed ? OF_ONSETS * cues.lowDisturbance : 0;
        for (int bin = 0; bin < capped; bin++) {
            float floor = cues.floor[bin];
            float unexplained =
                    Math.max(USUALLY_ABOVE_FLOOR * floor, row[bin] - (bin < lowBins ? lowLeak : LEAK) * rest[bin]);
            float bounded =
                    Math.min(unexplained, (bin < bassBins && !cues.heldNote ? BASS_ABOVE_FLOOR : above) * floor);
            float most = bounded + disturbance * (row[bin] + rest[bin]);
            row[bin] = Math.min(1, most / (row[bin] + 1e-30f));
        }
        Arrays.fill(row, capped, row.length, 1);
        Rows.scale(row, -1, 1, rest);
        acoustics.voice().add(acoustics.noise(), rest);
        acoustics.noise().scale(row);
    }
}
