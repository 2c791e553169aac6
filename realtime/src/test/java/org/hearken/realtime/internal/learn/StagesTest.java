package org.hearken.realtime.internal.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hearken.media.room.Scene.CENTRE;

import java.util.ArrayList;
import java.util.List;
import org.hearken.media.room.Scene;
import org.hearken.media.room.Sounds;
import org.hearken.realtime.internal.link.Acoustics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StagesTest {
    private static final double SECONDS = 7;

    @ParameterizedTest
    @ValueSource(ints = {0, 100, 200})
    void aFitThatStartsAfreshIsFollowedByAnotherWithinThreeHops(int degrees) {
        Listener listener = new Listener(Scene.builder(16_000, SECONDS)
                .talker(Sounds.MAN.during(3, SECONDS), CENTRE.toward(degrees, 0.9))
                .noise(Sounds.MACHINE, CENTRE.toward(degrees + 110, 1.2), 5)
                .build());
        Stages stages = new Stages(listener.layout, listener.grid, listener.microphones, false);
        Acoustics acoustics = Acoustics.of(listener.layout.microphones(), listener.grid);
        List<Long> waits = new ArrayList<>();
        long fittedAt = 0;

        while (listener.advance(SECONDS)) {
            stages.hear(listener.analyzer, listener.time(), null, false);
            if (stages.schedule.isDue()) {
                if (stages.guide.cues.changed) {
                    waits.add(listener.time() - fittedAt);
                }
                stages.fit(acoustics);
                fittedAt = listener.time();
            }
        }

        assertThat(waits).isNotEmpty().allMatch(hops -> hops <= 3);
    }
}
