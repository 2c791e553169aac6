package org.hearken.latency.devices;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.hearken.media.audio.AudioFiles;

/** A private JACK server on its dummy driver: 8 inputs and 2 outputs at 48 kHz, in periods of 128 frames. */
final class JackRig extends Rig {
    /** A file's lock tells processes apart, and this the rigs of one process. */
    private static final Set<Integer> SLOTS_IN_USE = ConcurrentHashMap.newKeySet();

    private final FileChannel lock;
    private final int slot;
    private final String name;
    private Program server;

    JackRig(Path folder) throws IOException {
        super(folder);
        require("jackd", "jack_thru", "jack_lsp", "jack_bufsize");
        // JACK's registry holds eight names and keeps those of killed servers, so names are reused, under a lock.
        for (int tried = 0; ; tried++) {
            if (!SLOTS_IN_USE.add(tried)) {
                continue;
            }
            Path file = Path.of(
                    System.getProperty("java.io.tmpdir"), "hearken-jack-" + System.getProperty("user.name") + tried);
            FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (channel.tryLock() != null) {
                lock = channel;
                slot = tried;
                name = "hearken-test-" + slot;
                break;
            }
            channel.close();
            SLOTS_IN_USE.remove(tried);
        }
        environment.put("JACK_DEFAULT_SERVER", name);
    }

    /** In step with its clients, and patient with them, so that the data stays exact on a busy computer. */
    JackRig startServer() throws Exception {
        server = start("jackd -n " + name + " -r -S -t 2000 -d dummy -r 48000 -p 128 -C 8 -P 2");
        await(() -> start("jack_lsp").process().waitFor() == 0, server::output);
        return this;
    }

    /** Starts the client {@code loop}, which copies its input to its output. */
    JackRig startLoop() throws Exception {
        Program loop = start("jack_thru loop");
        // It wires itself to the sound card last.
        await(() -> run("jack_lsp -c loop").contains("system:playback_2"), loop::output);
        return this;
    }

    void stopServer() {
        server.stop();
    }

    /** For a server that has lost a client to a kill, since it then hangs when it is asked to end. */
    void killServer() {
        server.process().destroyForcibly();
    }

    /** Plays [channel][frame] into Hearken's ports. Returns the first channel as played, and Hearken's first output. */
    float[][] playThroughHearken(float[][] sound) throws Exception {
        AudioFiles.write(folder.resolve("played.wav"), 48000, sound);
        java(JackTape.class.getName() + " played.wav recorded.wav").finish(0);
        return AudioFiles.read(folder.resolve("recorded.wav")).samples();
    }

    @Override
    public void close() throws IOException {
        super.close();
        lock.close();
        SLOTS_IN_USE.remove(slot);
    }
}
