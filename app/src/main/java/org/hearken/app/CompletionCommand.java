package org.hearken.app;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code hearken completion}: the completion script, made from the commands themselves so that it cannot lag. */
@Command(
        name = "completion",
        description = "Print the tab completion script for bash and zsh.",
        footer = {"%nExample:", "  source <(hearken completion)"})
final class CompletionCommand implements Runnable {
    @Spec
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    private CommandSpec spec;

    @Override
    public void run() {
        spec.commandLine()
                .getOut()
                .print(AutoComplete.bash("hearken", spec.root().commandLine()));
    }
}
