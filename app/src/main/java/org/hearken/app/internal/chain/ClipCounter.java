package org.hearken.app.internal.chain;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;

/** Where and how often each microphone reaches full scale. The audio thread counts, and any thread reads. */
public final class ClipCounter {
    private static final float FULL_SCALE = 0.999f;

    /** Clipping counts as present for this long, and clips that are closer together get one warning. */
    private static final int SPELL_SECONDS = 3;

    private final int rateHz;
    private final AtomicLongArray counts;
    private final AtomicLongArray spellStarts;
    private final AtomicLongArray spellEnds;
    private volatile long position;

    ClipCounter(int microphones, int rateHz) {
        this.rateHz = rateHz;
        counts = new AtomicLongArray(microphones);
        spellStarts = new AtomicLongArray(microphones);
        spellEnds = new AtomicLongArray(microphones);
    }

    void count(float[][] input, int frames) {
        long start = position;
        for (int microphone = 0; microphone < counts.length(); microphone++) {
            for (int n = 0; n < frames; n++) {
                if (Math.abs(input[microphone][n]) >= FULL_SCALE) {
                    if (start + n >= spellEnds.get(microphone)) {
                        spellStarts.lazySet(microphone, start + n);
                    }
                    spellEnds.lazySet(microphone, start + n + (long) SPELL_SECONDS * rateHz);
                    counts.incrementAndGet(microphone);
                }
            }
        }
        position = start + frames;
    }

    /** Whether a microphone, counted from 0, has just clipped. */
    public boolean isClipping(int microphone) {
        return position < spellEnds.get(microphone);
    }

    /** The samples at full scale, for each microphone. */
    List<Long> counts() {
        return IntStream.range(0, counts.length()).mapToObj(counts::get).toList();
    }

    /** A sentence for each microphone that is clipping, which stays the same throughout one spell. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (int microphone = 0; microphone < counts.length(); microphone++) {
            if (isClipping(microphone)) {
                long seconds = spellStarts.get(microphone) / rateHz;
                warnings.add(String.format(
                        Locale.ROOT, "Microphone %d clips at %d:%02d.", microphone + 1, seconds / 60, seconds % 60));
            }
        }
        return warnings;
    }
}
