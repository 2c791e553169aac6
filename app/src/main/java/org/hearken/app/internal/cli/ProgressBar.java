package org.hearken.app.internal.cli;

import java.io.PrintWriter;
import java.util.Locale;

/** One line of progress, redrawn in place and wiped on closing. Silent unless a person watches. Safe from any thread. */
public final class ProgressBar implements AutoCloseable {
    private static final int CELLS = 30;
    private static final long REDRAW_NANOS = 100_000_000;

    private final PrintWriter err;
    private final String label;
    private final boolean shown = Terminal.isInteractive();
    private final long startNanos = System.nanoTime();
    private long drawnNanos = startNanos - REDRAW_NANOS;
    private int width;

    public ProgressBar(PrintWriter err, String label) {
        this.err = err;
        this.label = label;
    }

    /** Shows the share that is done, from 0 to 1, and the time left. */
    public synchronized void update(double fraction) {
        if (isDue()) {
            double done = Math.max(0, Math.min(1, fraction));
            double seconds = (System.nanoTime() - startNanos) / 1e9;
            String left = seconds > 1 && done > 0 ? ", " + clock(seconds * (1 - done) / done) + " left" : "";
            int filled = (int) (done * CELLS);
            draw(label + " [" + "#".repeat(filled) + "-".repeat(CELLS - filled) + "] " + (int) (100 * done) + "%"
                    + left);
        }
    }

    /** Shows how much audio is done, when the total is not known. */
    public synchronized void updateSeconds(double seconds) {
        if (isDue()) {
            draw(label + " " + clock(seconds));
        }
    }

    /** Prints a line that stays, above the bar. */
    public synchronized void println(String line) {
        wipe();
        err.println(line);
        err.flush();
    }

    @Override
    public synchronized void close() {
        wipe();
    }

    private boolean isDue() {
        return shown && System.nanoTime() - drawnNanos >= REDRAW_NANOS;
    }

    private void draw(String line) {
        err.print("\r" + line + " ".repeat(Math.max(0, width - line.length())));
        err.flush();
        width = line.length();
        drawnNanos = System.nanoTime();
    }

    private void wipe() {
        if (width > 0) {
            err.print("\r" + " ".repeat(width) + "\r");
            err.flush();
            width = 0;
        }
    }

    private static String clock(double seconds) {
        long whole = Math.round(seconds);
        return String.format(Locale.ROOT, "%d:%02d", whole / 60, whole % 60);
    }
}
