package org.hearken.app.internal.provider;

import static javax.sound.sampled.AudioSystem.NOT_SPECIFIED;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineEvent;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.TargetDataLine;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.TypeConversionException;

/** The enhanced voice as a line. Its buffer, its clock and its state are those of the array's own line. */
final class EnhancedLine extends PlainLine implements TargetDataLine {
    static final DataLine.Info INFO = new DataLine.Info(TargetDataLine.class, formats(), NOT_SPECIFIED, NOT_SPECIFIED);

    private static final int USUAL_RATE_HZ = 48_000;

    /** As in the JDK's own lines. */
    private static final double USUAL_BUFFER_SECONDS = 0.5;

    private volatile AudioFormat format = new AudioFormat(USUAL_RATE_HZ, 16, 1, true, false);
    private volatile @Nullable Capture capture;
    private volatile boolean running;

    /** Takes its default format from the request, if that names a whole one. */
    EnhancedLine(Line.Info wanted) {
        if (wanted instanceof DataLine.Info data) {
            Arrays.stream(data.getFormats()).filter(EnhancedLine::isWhole).forEach(named -> format = named);
        }
    }

    private static AudioFormat[] formats() {
        List<AudioFormat> formats = new ArrayList<>();
        for (int channels = 1; channels <= 2; channels++) {
            for (boolean bigEndian : new boolean[] {false, true}) {
                for (int bits = 16; bits <= 32; bits += 8) {
                    formats.add(new AudioFormat(NOT_SPECIFIED, bits, channels, true, bigEndian));
                }
                formats.add(new AudioFormat(
                        AudioFormat.Encoding.PCM_FLOAT,
                        NOT_SPECIFIED,
                        32,
                        channels,
                        4 * channels,
                        NOT_SPECIFIED,
                        bigEndian));
            }
        }
        return formats.toArray(AudioFormat[]::new);
    }

    private static boolean isWhole(AudioFormat format) {
        return INFO.isFormatSupported(format) && format.getSampleRate() > 0;
    }

    @Override
    public void open() throws LineUnavailableException {
        open(format);
    }

    @Override
    public void open(AudioFormat wanted) throws LineUnavailableException {
        open(wanted, NOT_SPECIFIED);
    }

    @Override
    public synchronized void open(AudioFormat wanted, int bufferBytes) throws LineUnavailableException {
        if (isOpen()) {
            if (!wanted.matches(format)) {
                throw new IllegalStateException("the line is open already, with " + format);
            }
            return;
        }
        if (!isWhole(wanted)) {
            throw new IllegalArgumentException("Hearken does not deliver " + wanted
                    + "; ask for mono or stereo PCM of 16 bits or more, at a stated rate");
        }
        int bufferFrames = bufferBytes >= wanted.getFrameSize()
                ? bufferBytes / wanted.getFrameSize()
                : (int) (USUAL_BUFFER_SECONDS * wanted.getSampleRate());
        try {
            capture = new Capture(wanted, bufferFrames);
        } catch (IOException | IllegalArgumentException | TypeConversionException e) {
            LineUnavailableException refusal = new LineUnavailableException(
                    "Hearken: " + String.valueOf(e.getMessage()).replaceAll("--(in|mics|channels)\\b", "-Dhearken.$1"));
            refusal.initCause(e);
            throw refusal;
        }
        format = wanted;
        announce(LineEvent.Type.OPEN, 0);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) {
        if (length < 0 || length % format.getFrameSize() != 0) {
            throw new IllegalArgumentException(length + " bytes are no whole number of frames");
        }
        if (offset < 0 || length > bytes.length - offset) {
            throw new ArrayIndexOutOfBoundsException(offset + length);
        }
        Capture open = capture;
        return open == null ? 0 : open.read(bytes, offset, length);
    }

    @Override
    public synchronized void start() {
        if (isOpen() && !running) {
            onArray(DataLine::start);
            running = true;
            announce(LineEvent.Type.START, getLongFramePosition());
        }
    }

    @Override
    public synchronized void stop() {
        if (running) {
            onArray(DataLine::stop);
            running = false;
            announce(LineEvent.Type.STOP, getLongFramePosition());
        }
    }

    @Override
    public synchronized void close() {
        if (isOpen()) {
            stop();
            long position = getLongFramePosition();
            Objects.requireNonNull(capture).close();
            capture = null;
            announce(LineEvent.Type.CLOSE, position);
        }
    }

    @Override
    public void drain() {
        onArray(DataLine::drain);
    }

    @Override
    public void flush() {
        onArray(DataLine::flush);
    }

    private void onArray(Consumer<DataLine> action) {
        Capture open = capture;
        if (open != null) {
            action.accept(open.array);
        }
    }

    @Override
    public boolean isOpen() {
        return capture != null;
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    @Override
    public boolean isActive() {
        return running;
    }

    @Override
    public Line.Info getLineInfo() {
        return INFO;
    }

    @Override
    public AudioFormat getFormat() {
        return format;
    }

    @Override
    public int getBufferSize() {
        Capture open = capture;
        return open == null
                ? format.getFrameSize() * (int) (USUAL_BUFFER_SECONDS * format.getSampleRate())
                : open.voiceBytes(open.array.getBufferSize());
    }

    @Override
    public int available() {
        Capture open = capture;
        return open == null ? 0 : open.voiceBytes(open.array.available());
    }

    @Override
    public long getLongFramePosition() {
        Capture open = capture;
        return open == null ? 0 : open.array.getLongFramePosition();
    }

    @Override
    public int getFramePosition() {
        return (int) getLongFramePosition();
    }

    @Override
    public long getMicrosecondPosition() {
        return (long) (1e6 * (double) getLongFramePosition() / format.getSampleRate());
    }

    @Override
    public float getLevel() {
        return NOT_SPECIFIED;
    }
}
