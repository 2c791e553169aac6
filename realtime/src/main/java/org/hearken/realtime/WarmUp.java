package org.hearken.realtime;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.hearken.realtime.internal.audio.AudioPath;
import org.hearken.realtime.internal.audio.FrontEnd;
import org.hearken.realtime.internal.link.Controls;
import org.hearken.realtime.internal.link.Filter;
import org.hearken.realtime.internal.link.FilterExchange;
import org.hearken.realtime.internal.link.Layout;
import org.hearken.realtime.internal.link.PostModel;
import org.hearken.realtime.internal.link.SoundRing;
import org.hearken.realtime.internal.link.Split;

/**
 * Runs a spare engine on a made-up voice until the JIT has compiled it. Interpreted, the audio path misses its
 * deadlines, and the vector kernels crawl and allocate.
 */
final class WarmUp {
    private static final double LEAST_SOUND_SECONDS = 1.5;
    private static final double BRIEF_SOUND_SECONDS = 0.8;
    private static final double MOST_SOUND_SECONDS = 8;
    private static final double FRONT_END_SECONDS = 4;
    private static final long TIME_ALLOWED_NANOS = 3_000_000_000L;
    private static final int[] BLOCK_SIZES = {128, 256, 61, 480};

    /** Enough calls for the outer methods too: the thread that has a class compiled allocates that class's strings. */
    private static final int SINGLE_FRAMES = 30_000;

    private static final Set<List<Object>> WARMED = new HashSet<>();

    private WarmUp() {}

    /** A spare engine's way in. */
    interface Spare {
        void process(float[][] input, float[][] output, int frames);
    }

    /** True only the first time that it is asked about settings that run the same code. One thread at a time. */
    static boolean isDue(EnhancerSettings settings) {
        return WARMED.add(
                List.of(settings.microphones(), settings.echoChannels(), settings.outputs(), settings.dereverb()));
    }

    static void run(EnhancerSettings settings, Spare spare) {
        long deadline = System.nanoTime() + TIME_ALLOWED_NANOS;
        runAudioPath(settings);
        play(settings, spare, SINGLE_FRAMES, LEAST_SOUND_SECONDS, deadline);
    }

    /** Runs only the audio thread's code, with made-up filters, until the JIT's first tier has compiled it. */
    static void runAudioPath(EnhancerSettings settings) {
        Layout layout = settings.layout();
        warmFrontEnd(settings);
        Controls controls = new Controls();
        SoundRing ring = new SoundRing(layout);
        FilterExchange exchange = new FilterExchange(layout);
        Runnable learner = () -> {
            ring.drain((samples, start, farEnd) -> {});
            exchange.publish(madeUp(exchange.claim()));
        };
        FrontEnd front = new FrontEnd(layout, settings.references(), settings.echoChannels(), controls);
        AudioPath path = new AudioPath(layout, settings.references(), front, controls, ring, exchange, false, learner);
        play(settings, path::process, layout.quantum(), BRIEF_SOUND_SECONDS, System.nanoTime());
    }

    private static Filter madeUp(Filter filter) {
        PostModel model = filter.post;
        for (Split split : List.of(model.voice, model.noise, model.fineVoice, model.fineNoise)) {
            Arrays.fill(split.kept, 1e-4f);
            Arrays.fill(split.removed, 1e-4f);
        }
        filter.learned = true;
        return filter;
    }

    /** Plays so many single frames, and then blocks: for at least so many seconds of sound, and up to the deadline. */
    private static void play(EnhancerSettings settings, Spare spare, int singleFrames, double seconds, long deadline) {
        float[][] input = new float[settings.inputs()][512];
        float[][] output = new float[settings.outputs()][512];
        Random random = new Random(1);
        int rate = settings.sampleRateHz();
        int position = 0;
        for (int block = 0; position < MOST_SOUND_SECONDS * rate; block++) {
            if (position > seconds * rate && System.nanoTime() - deadline > 0) {
                break;
            }
            int frames = position < singleFrames ? 1 : BLOCK_SIZES[block % BLOCK_SIZES.length];
            for (int frame = 0; frame < frames; frame++) {
                float voice = voice((double) position++ / rate);
                for (int channel = 0; channel < input.length; channel++) {
                    float heard = channel < settings.microphones() ? voice : 0;
                    input[channel][frame] = heard + 0.02f * (random.nextFloat() - 0.5f);
                }
            }
            spare.process(input, output, frames);
        }
    }

    /** Echo and hum may begin at any time, and most of their code runs only then. Two microphones run all of it. */
    private static void warmFrontEnd(EnhancerSettings settings) {
        int microphones = Math.min(2, settings.microphones());
        int echoChannels = settings.echoChannels();
        Layout layout = Layout.of(settings.sampleRateHz(), microphones, 1, settings.latencyMs(), false);
        FrontEnd spare = new FrontEnd(layout, List.of(0), echoChannels, new Controls());
        int[] references = {0};
        int quantum = layout.quantum();
        float[][] sound = new float[layout.microphones() + echoChannels][quantum];
        Random random = new Random(1);
        for (int start = 0; start < layout.samples(FRONT_END_SECONDS); start += quantum) {
            for (int frame = 0; frame < quantum; frame++) {
                float played = 0.1f * (random.nextFloat() - 0.5f);
                float hum = (float) (0.1 * ((start + frame) * 50.0 / layout.sampleRateHz() % 1 - 0.5));
                for (int channel = 0; channel < sound.length; channel++) {
                    sound[channel][frame] = channel < layout.microphones() ? played + hum : played;
                }
            }
            spare.clean(sound, 0, 0, quantum, sound, 0);
            spare.advance(references);
        }
    }

    /** A sawtooth in syllables, whose pitch wanders around 160 Hz. */
    private static float voice(double seconds) {
        double cycles = 160 * seconds + 4 * Math.sin(3 * seconds);
        return (float) (0.2 * Math.max(0, Math.sin(13 * seconds)) * (cycles - Math.floor(cycles) - 0.5));
    }
}
