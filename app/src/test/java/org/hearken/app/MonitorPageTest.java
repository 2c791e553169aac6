package org.hearken.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.assertj.core.api.ThrowingConsumer;
import org.hearken.app.internal.demo.DemoScene;
import org.hearken.media.audio.Audio;
import org.hearken.media.audio.AudioFiles;
import org.hearken.media.metrics.SiSdr;
import org.hearken.media.room.Scene;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Works the page in Chromium against {@code demo --monitor}, and listens through the take that its record button
 * starts. It waits for sound and not for the clock, so load only makes it slower. Leaves its pictures in target/.
 */
@Order(1) // Plays in real time, so the others run meanwhile.
class MonitorPageTest {
    private static final int RATE = 16_000;

    @TempDir
    Path folder;

    private Browser browser;
    private Scene scene;

    @Test
    void everyControlChangesTheSound() throws Exception {
        withDemo(0, demo -> {
            mixes();
            choosesEitherTalker(0);
            fitsAnyScreen();
            freezesAndRelearns();
            assertThat(browser.errors).isEmpty();
            survivesAKill(demo);
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void eitherTalkerCanBeChosenInOtherScenesToo(int seed) throws Exception {
        withDemo(seed, demo -> choosesEitherTalker(seed));
    }

    private void withDemo(int seed, ThrowingConsumer<Process> steps) throws Exception {
        scene = DemoScene.RIVALS.render(DemoScene.SECONDS, seed);
        Path log = folder.resolve("log");
        try (Browser opened = new Browser(folder)) {
            browser = opened;
            Process demo = new ProcessBuilder(
                            System.getProperty("java.home") + "/bin/java",
                            "@" + Path.of("../config/jvm.options").toAbsolutePath(),
                            "-cp",
                            System.getProperty("java.class.path"),
                            Main.class.getName(),
                            "demo",
                            "--monitor",
                            "--seed=" + seed,
                            "--monitor-address=0",
                            "--no-play")
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            try {
                Browser.until(
                        "it serves",
                        () -> !demo.isAlive() || Files.readString(log).contains("Ctrl-C"));
                Matcher url = Pattern.compile("http://\\S+").matcher(Files.readString(log));
                assertThat(url.find()).as(Files.readString(log)).isTrue();
                browser.open(url.group());
                browser.await("document.querySelector('#status').textContent === 'Enhancing'");
                browser.click("#record");
                awaitControl("record", "true");
                steps.accept(demo);
            } finally {
                demo.destroyForcibly().waitFor();
            }
        }
    }

    private void mixes() throws Exception {
        Browser.until("it is enhanced", () -> !listen(0.5).isDry());
        browser.click("#bypass");
        awaitControl("bypass", "true");
        assertThat(listen(0.3).isDry()).isTrue();
        browser.press(" ");
        awaitControl("bypass", "false");
        assertThat(listen(0.3).isDry()).isFalse();

        for (int tab = 0; tab < 4; tab++) {
            browser.press("Tab");
        }
        browser.press("Home");
        awaitControl("strength_db", "0");
        assertThat(listen(0.3).isDry()).isTrue();
        browser.press("s");
        awaitControl("solo", "true");
        assertThat(listen(0.3).enhanced())
                .as("with no strength, nothing is removed")
                .containsOnly(0f, -0f);
        browser.press("End");
        awaitControl("strength_db", "null");
        Heard removed = listen(0.3);
        assertThat(SiSdr.db(removed.raw(), removed.enhanced())).isBetween(-40., 40.);
        browser.press("s");
        awaitControl("solo", "false");
    }

    /** She is the louder one. The button turns to him, and the compass to each in turn. */
    private void choosesEitherTalker(int seed) throws Exception {
        double her = DemoScene.turned(30, seed);
        double him = DemoScene.turned(265, seed);
        browser.await(
                "document.querySelectorAll('#markers g').length >= 2 && document.querySelector('#known .speaking')");
        Browser.until(
                "only she is kept",
                () -> keepsOnly(her) && browser.text("#follow").contains("Follow"));
        browser.click("#follow");
        Browser.until("only he is kept", () -> keepsOnly(him));

        aimAt(her);
        Browser.until("she is heard", () -> listen(1).herOverHimDb() > 9);
        aimAt(him);
        Browser.until("he is heard", () -> listen(1).herOverHimDb() < -9);
    }

    private boolean keepsOnly(double degrees) throws Exception {
        List<Double> kept = state().getAsJsonArray("talkers").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .filter(talker -> talker.get("kept").getAsBoolean())
                .map(talker -> talker.get("degrees").getAsDouble())
                .toList();
        return kept.size() == 1 && Math.abs(Math.IEEEremainder(kept.get(0) - degrees, 360)) < 10;
    }

    /** The page shifts as its texts change, so a click may miss where the compass was a moment before. */
    private void aimAt(double degrees) throws Exception {
        Browser.until("it is aimed", () -> {
            browser.click("#compass", 50 * Math.cos(Math.toRadians(degrees)), -50 * Math.sin(Math.toRadians(degrees)));
            JsonElement aim = state().getAsJsonObject("controls").get("towards_degrees");
            return !aim.isJsonNull() && Math.abs(Math.IEEEremainder(aim.getAsDouble() - degrees, 360)) < 3;
        });
        try {
            Browser.until("it has turned", () -> keepsOnly(degrees));
        } catch (AssertionError late) {
            throw new AssertionError("aimed at " + degrees + ", it knows " + state().get("talkers"), late);
        }
    }

    private void fitsAnyScreen() throws Exception {
        browser.screenshot(Path.of("target/monitor-desktop.png"));
        browser.resize(360, 1560);
        assertThat(browser.evaluate(
                                "[...document.querySelectorAll('body *')].every(node => node.getBoundingClientRect().right <= innerWidth)")
                        .getAsBoolean())
                .isTrue();
        assertThat(browser.evaluate(
                                "new Set(document.querySelector('#after').getContext('2d').getImageData(0, 0, 640, 160).data).size")
                        .getAsInt())
                .as("the spectrogram's shades")
                .isGreaterThan(50);
        browser.screenshot(Path.of("target/monitor-phone.png"));
    }

    private void freezesAndRelearns() throws Exception {
        browser.press("e");
        awaitControl("towards_degrees", "null");
        browser.click("#freeze");
        awaitControl("freeze", "true");
        assertThat(listen(0.5).isDry()).isFalse();
        browser.click("#relearn");
        Browser.until("it has forgotten", () -> listen(0.3).isDry());
        assertThat(listen(3).isDry()).as("frozen, it learns nothing new").isTrue();
        browser.press("f");
        Browser.until("it has learned again", () -> !listen(0.3).isDry());
    }

    private void survivesAKill(Process demo) throws Exception {
        JsonObject state = state();
        demo.destroyForcibly().waitFor();
        double written = state.getAsJsonArray("takes")
                .get(0)
                .getAsJsonObject()
                .get("seconds")
                .getAsDouble();
        for (String name : new String[] {"raw.wav", "enhanced.wav"}) {
            assertThat(take(name).frames()).isGreaterThanOrEqualTo((int) (written * RATE));
        }
        assertThat((double) (takeStart() + take("raw.wav").frames()) % scene.frames() / RATE
                        - state.get("seconds").getAsDouble())
                .as("the take ends less than a second before the sound")
                .matches(ahead -> Math.IEEEremainder(ahead, DemoScene.SECONDS) > -1);
    }

    private JsonObject state() throws Exception {
        return browser.evaluate("fetch('v1/state').then(reply => reply.json())").getAsJsonObject();
    }

    private void awaitControl(String name, String value) throws Exception {
        Browser.until(
                name + " is " + value,
                () -> state().getAsJsonObject("controls").get(name).toString().equals(value));
    }

    private Audio take(String name) throws Exception {
        return AudioFiles.read(folder.resolve("hearken-takes/take-001").resolve(name));
    }

    private int takenFrames() throws Exception {
        return (int) (RATE
                * state().getAsJsonArray("takes")
                        .get(0)
                        .getAsJsonObject()
                        .get("seconds")
                        .getAsDouble());
    }

    /** Where in the scene the take begins. */
    private int takeStart() throws Exception {
        float[] raw = take("raw.wav").samples()[0];
        float[] whole = scene.mixture()[0];
        int start = 0;
        while (whole[start] != raw[0] || whole[(start + 1) % whole.length] != raw[1]) {
            start++;
        }
        return start;
    }

    /** Waits until that much sound has been made, from a moment after now, and returns it. */
    private Heard listen(double seconds) throws Exception {
        Browser.until("the take has begun", () -> takenFrames() > 1);
        JsonObject state = state();
        int start = takeStart();
        double taken = state.getAsJsonArray("takes")
                .get(0)
                .getAsJsonObject()
                .get("seconds")
                .getAsDouble();
        double behind = Math.IEEEremainder(
                state.get("seconds").getAsDouble() - taken - (double) start / RATE, DemoScene.SECONDS);
        int from = (int) ((taken + Math.max(0, behind) + 0.1) * RATE);
        int to = from + (int) (seconds * RATE);
        Browser.until("it has been recorded", () -> takenFrames() > to);
        return new Heard(
                scene,
                start + from,
                Arrays.copyOfRange(take("raw.wav").samples()[0], from, to),
                Arrays.copyOfRange(take("enhanced.wav").samples()[0], from, to));
    }

    private record Heard(Scene scene, int position, float[] raw, float[] enhanced) {
        boolean isDry() {
            return SiSdr.db(raw, enhanced) > 60;
        }

        /** By how much more of her than of him comes through. */
        double herOverHimDb() {
            return 20
                    * Math.log10(share(scene.talker()[0]) / share(scene.noises().get(0)));
        }

        private double share(float[] source) {
            double product = 0;
            double energy = 0;
            for (int n = 0; n < enhanced.length; n++) {
                double sample = source[(position + n) % source.length];
                product += sample * enhanced[n];
                energy += sample * sample;
            }
            return Math.abs(product) / energy;
        }
    }
}
