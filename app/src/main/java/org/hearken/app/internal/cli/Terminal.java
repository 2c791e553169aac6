package org.hearken.app.internal.cli;

/** What standard error is connected to. */
public final class Terminal {
    private Terminal() {}

    /** Whether a person watches standard error, so that a line can be redrawn. The launcher knows best. */
    @SuppressWarnings("SystemConsoleNull") // Right on Java 17 and 25; Console.isTerminal is not in 17.
    public static boolean isInteractive() {
        String known = System.getProperty("hearken.terminal");
        return known == null ? System.console() != null : Boolean.parseBoolean(known);
    }
}
