package org.hearken.app.internal.provider;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineEvent;
import javax.sound.sampled.Mixer;
import org.jspecify.annotations.Nullable;

/** A mixer that has nothing but {@link EnhancedLine}s. */
final class HearkenMixer extends PlainLine implements Mixer {
    private static final String VERSION =
            Objects.requireNonNullElse(HearkenMixer.class.getPackage().getImplementationVersion(), "unpackaged");

    private final Mixer.Info info =
            new Mixer.Info("Hearken", "Hearken", "The voice from a microphone array", VERSION) {};
    private final List<Line> openLines = new CopyOnWriteArrayList<>();
    private volatile boolean opened;

    @Override
    public Mixer.Info getMixerInfo() {
        return info;
    }

    @Override
    public Line.Info getLineInfo() {
        return new Line.Info(Mixer.class);
    }

    @Override
    public Line.Info[] getSourceLineInfo() {
        return new Line.Info[0];
    }

    @Override
    public Line.Info[] getSourceLineInfo(Line.Info wanted) {
        return new Line.Info[0];
    }

    @Override
    public Line.Info[] getTargetLineInfo() {
        return new Line.Info[] {EnhancedLine.INFO};
    }

    @Override
    public Line.Info[] getTargetLineInfo(Line.Info wanted) {
        return isLineSupported(wanted) ? getTargetLineInfo() : new Line.Info[0];
    }

    @Override
    public boolean isLineSupported(Line.Info wanted) {
        return wanted.matches(EnhancedLine.INFO);
    }

    @Override
    public Line getLine(Line.Info wanted) {
        if (!isLineSupported(wanted)) {
            throw new IllegalArgumentException("Hearken offers " + EnhancedLine.INFO + ", not " + wanted);
        }
        Line line = new EnhancedLine(wanted);
        line.addLineListener(event -> {
            if (event.getType().equals(LineEvent.Type.OPEN)) {
                openLines.add(line);
            } else if (event.getType().equals(LineEvent.Type.CLOSE)) {
                openLines.remove(line);
            }
        });
        return line;
    }

    @Override
    public int getMaxLines(Line.Info wanted) {
        return isLineSupported(wanted) ? AudioSystem.NOT_SPECIFIED : 0;
    }

    @Override
    public Line[] getSourceLines() {
        return new Line[0];
    }

    @Override
    public Line[] getTargetLines() {
        return openLines.toArray(Line[]::new);
    }

    @Override
    public void synchronize(Line[] lines, boolean maintainSync) {
        throw new IllegalArgumentException("Hearken's lines cannot be synchronized");
    }

    @Override
    public void unsynchronize(Line @Nullable [] lines) {
        if (lines != null) {
            throw new IllegalArgumentException("Hearken's lines are not synchronized");
        }
    }

    @Override
    public boolean isSynchronizationSupported(Line[] lines, boolean maintainSync) {
        return false;
    }

    @Override
    public void open() {
        if (!opened) {
            opened = true;
            announce(LineEvent.Type.OPEN, AudioSystem.NOT_SPECIFIED);
        }
    }

    @Override
    public void close() {
        openLines.forEach(Line::close);
        if (opened) {
            opened = false;
            announce(LineEvent.Type.CLOSE, AudioSystem.NOT_SPECIFIED);
        }
    }

    @Override
    public boolean isOpen() {
        return opened || !openLines.isEmpty();
    }
}
