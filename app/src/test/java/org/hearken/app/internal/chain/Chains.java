package org.hearken.app.internal.chain;

import java.io.IOException;
import org.hearken.realtime.EnhancerSettings;
import org.hearken.realtime.EnhancerSettings.Pace;
import picocli.CommandLine;

/** Monitored chains at 8 kHz, repeatable unless a pace is given. */
public final class Chains {
    public static final int RATE = 8000;

    private Chains() {}

    public static Chain of(int microphones, String... flags) throws IOException {
        return of(Pace.REPEATABLE, microphones, flags);
    }

    static Chain of(Pace pace, int microphones, String... flags) throws IOException {
        ChainOptions options = new ChainOptions();
        new CommandLine(options).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(flags);
        options.check();
        return options.prepare(EnhancerSettings.of(RATE, microphones).withPace(pace), true);
    }
}
