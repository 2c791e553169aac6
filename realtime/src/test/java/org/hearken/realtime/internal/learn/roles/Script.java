package org.hearken.realtime.internal.learn.roles;

import java.util.Arrays;
import org.hearken.realtime.internal.learn.places.Onset;
import org.hearken.realtime.internal.learn.places.Places;
import org.hearken.realtime.internal.link.Layout;

/**
 * Plays a letter for each hop, or a dot. A capital is heard at a loud place and a small letter at a faint one, which is
 * hidden between its onsets: a Word, a Key, or a Tone, which is as monotonous but voiced. An X is a word at a third place.
 */
final class Script {
    static final int LOUD = 0;
    static final int FAINT = 1;
    private static final int THIRD = 2;

    private final Places places = new Places(Layout.of(16_000, 2, 1, 4, false));
    private final Turns turns = new Turns();
    private final Balance balance = new Balance(turns);
    private final int[] words = new int[THIRD + 1];

    final Intrusions intrusions = new Intrusions(turns);
    final Overlaps overlaps = new Overlaps(places, turns);
    final Comparison comparison = new Comparison(places, turns, balance);

    Script(String hops) {
        for (char hop : hops.toCharArray()) {
            int place = hop == '.' ? Turns.NOWHERE : hop == 'X' ? THIRD : Character.isUpperCase(hop) ? LOUD : FAINT;
            if (place != Turns.NOWHERE) {
                sound(Character.toUpperCase(hop), place);
            }
            turns.addLoudness(LOUD, 10);
            turns.addLoudness(FAINT, place == FAINT ? 1 : 0);
            turns.add(place);
            intrusions.add(places.onset());
            comparison.add();
            balance.add();
        }
    }

    /** Each word fills another band than the last. */
    private void sound(char kind, int place) {
        Onset onset = places.onset();
        Arrays.fill(onset.bands, 0);
        onset.bands[kind == 'K' || kind == 'T' ? 0 : words[place]++ % Onset.BANDS] = 50;
        onset.voicing = kind == 'K' ? 0 : 1;
        onset.abruptness = kind == 'K' ? 0.9f : 0.5f;
        onset.depth = 0.4f;
        onset.clarity = 1;
    }
}
