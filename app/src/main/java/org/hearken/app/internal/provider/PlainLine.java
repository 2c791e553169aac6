package org.hearken.app.internal.provider;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.sound.sampled.Control;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineEvent;
import javax.sound.sampled.LineListener;

/** A line with listeners and no controls. */
abstract class PlainLine implements Line {
    private final List<LineListener> listeners = new CopyOnWriteArrayList<>();

    final void announce(LineEvent.Type type, long position) {
        listeners.forEach(listener -> listener.update(new LineEvent(this, type, position)));
    }

    @Override
    public final void addLineListener(LineListener listener) {
        listeners.add(listener);
    }

    @Override
    public final void removeLineListener(LineListener listener) {
        listeners.remove(listener);
    }

    @Override
    public final Control[] getControls() {
        return new Control[0];
    }

    @Override
    public final boolean isControlSupported(Control.Type control) {
        return false;
    }

    @Override
    public final Control getControl(Control.Type control) {
        throw new IllegalArgumentException("Hearken has no control " + control);
    }
}
