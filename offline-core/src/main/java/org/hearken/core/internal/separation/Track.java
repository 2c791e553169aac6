package org.hearken.core.internal.separation;

import java.util.Arrays;

/** One output across blocks: what is known of its source so far, and the end that the next block will overlap. */
final class Track {
    private final Signature signature;
    private float[][] tail = new float[0][];
    private float[] heardTail = new float[0];
    private Traits traits = Traits.NONE;
    private double energy;

    Track(Plan plan) {
        signature = new Signature(plan);
    }

    /**
     * How well a piece continues this track: by its place, which holds across any pause, and by the overlap, which
     * starts at {@code start} in the piece and holds when the source moves.
     */
    double likeness(Piece piece, int start) {
        float[] head = Arrays.copyOfRange(piece.heard, start, start + heardTail.length);
        double own = Channels.dot(heardTail, heardTail, 0, head.length);
        double other = Channels.dot(head, head, 0, head.length);
        // Where a source pauses, its output holds only what leaks from the others, and must count for little.
        double usual = Channels.dot(piece.heard, piece.heard, 0, piece.heard.length) * head.length / piece.heard.length;
        double overlap = 2 * Channels.dot(heardTail, head, 0, head.length) / (own + other + usual + Double.MIN_NORMAL);
        return signature.likeness(piece.signature) + overlap / 4;
    }

    /** Fades a piece in from {@code start} on, over the tail, and keeps its samples from {@code end} on as the new one. */
    void append(Piece piece, int start, int end) {
        double added = Channels.dot(piece.heard, piece.heard, start + heardTail.length, piece.heard.length);
        energy += added;
        traits = traits.blend(piece.traits, added / (energy + Double.MIN_NORMAL));
        signature.add(piece.signature);
        for (int channel = 0; channel < tail.length; channel++) {
            float[] fading = tail[channel];
            float[] samples = piece.samples[channel];
            for (int i = 0; i < fading.length; i++) {
                samples[start + i] = fading[i] + (samples[start + i] - fading[i]) * (i + 0.5f) / fading.length;
            }
        }
        heardTail = Arrays.copyOfRange(piece.heard, end, piece.heard.length);
        tail = new float[piece.samples.length][];
        Arrays.setAll(tail, channel -> Arrays.copyOfRange(piece.samples[channel], end, piece.heard.length));
    }

    /** The samples that no block has followed yet. */
    float[][] tail() {
        return tail;
    }

    double energy() {
        return energy;
    }

    Traits traits() {
        return traits;
    }
}
