package org.hearken.realtime;

import java.util.concurrent.locks.LockSupport;
import org.hearken.realtime.internal.audio.AudioPath;
import org.hearken.realtime.internal.audio.FrontEnd;
import org.hearken.realtime.internal.learn.Learner;
import org.hearken.realtime.internal.link.Controls;
import org.hearken.realtime.internal.link.FilterExchange;
import org.hearken.realtime.internal.link.Layout;
import org.hearken.realtime.internal.link.SoundRing;

/** Joins the audio path to the learner for one stream, and at live pace runs the learner's thread. */
final class Engine implements AutoCloseable {
    /** The learner polls, because waking it would cost the audio thread a system call. */
    private static final long POLL_NANOS = 4_000_000;

    private static final double LOAD_AVERAGING_NANOS = 2e9;

    final Layout layout;
    final SoundRing ring;
    final Learner learner;
    final FrontEnd front;
    final AudioPath path;

    /** The share of the time that the learner's thread has lately been busy. */
    volatile double learnerLoad;

    private final boolean live;
    private final Thread thread = new Thread(this::learn, "hearken-learner");
    private volatile boolean closed;

    Engine(EnhancerSettings settings, Controls controls) {
        live = settings.pace() == EnhancerSettings.Pace.LIVE;
        layout = settings.layout();
        ring = new SoundRing(layout);
        FilterExchange exchange = new FilterExchange(layout);
        boolean allVoices = settings.talkers() == EnhancerSettings.Talkers.ALL;
        learner = new Learner(layout, settings.references(), allVoices, controls, ring, exchange);
        front = new FrontEnd(layout, settings.references(), settings.echoChannels(), controls);
        path = new AudioPath(
                layout, settings.references(), front, controls, ring, exchange, !live, live ? null : learner::catchUp);
    }

    /** Starts the learner's thread, if there is to be one. */
    @SuppressWarnings("ThreadPriorityCheck") // Nothing depends on it; where it is honoured, sound goes first.
    void start() {
        if (live) {
            thread.setDaemon(true);
            thread.setPriority(Thread.MIN_PRIORITY);
            thread.start();
        }
    }

    private void learn() {
        while (!closed) {
            long start = System.nanoTime();
            learner.catchUp();
            long busy = System.nanoTime() - start;
            LockSupport.parkNanos(POLL_NANOS);
            double period = System.nanoTime() - start + 1.0;
            double load = learnerLoad;
            learnerLoad = load - Math.expm1(-period / LOAD_AVERAGING_NANOS) * (busy / period - load);
        }
    }

    /** Returns when the learner has taken in all sound so far. */
    void awaitLearner() {
        if (thread.isAlive()) {
            learner.catchUp();
        }
    }

    /** Whether the learner's thread has ended by itself. */
    boolean learnerDied() {
        return !closed && thread.getState() == Thread.State.TERMINATED;
    }

    /** Waits for the block that is being learned. */
    @Override
    public void close() {
        closed = true;
        try {
            thread.join();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
