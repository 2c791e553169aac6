package org.hearken.latency.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Runs programs in a world of their own: every sound library is pointed into one folder, so that nothing reaches the
 * sound cards or servers of the computer. Closing it ends what it started.
 */
class Rig implements AutoCloseable {
    private static final long PATIENCE_SECONDS = 120;

    final Path folder;
    final Map<String, String> environment = new HashMap<>();
    private final List<Program> programs = new ArrayList<>();

    Rig(Path folder) throws IOException {
        this.folder = folder;
        environment.put("HOME", folder.toString());
        environment.put("XDG_RUNTIME_DIR", folder.toString());
        environment.put("XDG_CONFIG_HOME", folder.toString());
        environment.put("XDG_STATE_HOME", folder.toString());
        environment.put("DBUS_SESSION_BUS_ADDRESS", "disabled:");
        environment.put("DBUS_SYSTEM_BUS_ADDRESS", "disabled:");
        environment.put("ALSA_CONFIG_PATH", write("asound.conf", ""));
        environment.put("PULSE_SERVER", "unix:" + folder.resolve("pulse/native"));
        environment.put("PULSE_CLIENTCONFIG", write("client.conf", "autospawn=no\nenable-shm=no\n"));
        environment.put("JACK_DEFAULT_SERVER", "hearken-test-none");
        environment.put("JACK_NO_START_SERVER", "1");
        environment.put("JACK_NO_AUDIO_RESERVATION", "1");
    }

    /** Skips the test unless these programs are installed; under CI, fails it. */
    static void require(String... programs) {
        for (String program : programs) {
            boolean found = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                    .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
            require(found, program);
        }
    }

    static void require(boolean found, String what) {
        assertThat(found || System.getenv("CI") == null)
                .as(what + " is installed")
                .isTrue();
        assumeTrue(found, "skipped: " + what + " is not installed");
    }

    /** Writes a file into the folder and returns its path. */
    final String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    final JsonObject json(String name) throws IOException {
        return JsonParser.parseString(Files.readString(folder.resolve(name))).getAsJsonObject();
    }

    /** Starts a command, whose words are split at spaces, in the folder. */
    final Program start(String command) throws IOException {
        return start(List.of(command.split(" ")));
    }

    final Program start(List<String> command) throws IOException {
        Path log = Files.createTempFile(folder, "output", ".txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().keySet().removeIf(name -> name.matches("(PULSE|PIPEWIRE|JACK)_.*|DISPLAY"));
        builder.environment().putAll(environment);
        Program program = new Program(builder.start(), log);
        programs.add(program);
        return program;
    }

    /** Runs a command that must succeed, and returns what it printed. */
    final String run(String command) throws Exception {
        return start(command).finish(0);
    }

    /** Starts Hearken with the launcher's JVM options. */
    final Program hearken(String arguments) throws IOException {
        return java("org.hearken.app.Main " + arguments);
    }

    /** Starts a class of this build: any JVM options, its name, then its arguments. */
    final Program java(String arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + Path.of("../config/jvm.options").toAbsolutePath(),
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(List.of(arguments.split(" ")));
        return start(command);
    }

    /** Polls until a condition holds; {@code context} explains a failure. */
    static void await(Callable<Boolean> condition, Callable<String> context) throws Exception {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        while (!condition.call()) {
            if (System.nanoTime() > deadline) {
                throw new AssertionError("waited in vain: " + context.call());
            }
            Thread.sleep(25);
        }
    }

    @Override
    public void close() throws IOException {
        for (int i = programs.size() - 1; i >= 0; i--) {
            programs.get(i).stop();
        }
    }

    /** A running program, with both of its output streams in one file. */
    record Program(Process process, Path log) {
        String output() throws IOException {
            return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        }

        Program awaitOutput(String text) throws Exception {
            await(() -> !process.isAlive() || output().contains(text), this::output);
            assertThat(output()).contains(text);
            return this;
        }

        String finish(int status) throws Exception {
            await(() -> !process.isAlive(), this::output);
            assertThat(process.exitValue()).as(output()).isEqualTo(status);
            return output();
        }

        /** Asks it to end, and insists after a while. */
        Program stop() {
            process.destroy();
            process.onExit().completeOnTimeout(process, 20, TimeUnit.SECONDS).join();
            process.destroyForcibly().onExit().join();
            return this;
        }
    }
}
