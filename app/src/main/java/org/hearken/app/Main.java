package org.hearken.app;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.util.List;
import java.util.Objects;
import org.hearken.app.internal.cli.VectorModule;
import org.hearken.app.internal.enhance.Rehearsal;
import org.hearken.core.io.BadInputException;
import org.hearken.core.support.UserFiles;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The {@code hearken} command. The exit status is 0 when done, 2 for bad input or usage, and 1 for anything else.
 *
 * <p>A command reports bad input by throwing {@link BadInputException} or {@link IllegalArgumentException}, and any
 * other trouble by throwing {@link IOException}; the user sees the message as one line.
 */
@Command(
        name = "hearken",
        description = "Live speech enhancement from any microphone array.",
        footer = {"%nExamples:", "  hearken demo", "  hearken enhance meeting.wav voice.wav", "  hearken live --help"},
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpAutoWidth = true)
public final class Main {
    /** In the order of the help. */
    private static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            LiveCommand.class,
            EnhanceCommand.class,
            SeparateCommand.class,
            DereverbCommand.class,
            ScoreCommand.class,
            DevicesCommand.class,
            DoctorCommand.class,
            LatencyCommand.class,
            ServiceCommand.class,
            PluginCommand.class,
            CompletionCommand.class);

    private Main() {}

    /** Runs one command and ends the process with its status. */
    public static void main(String[] arguments) {
        VectorModule.load();
        if (arguments.length > 0 && arguments[0].equals("enhance")) {
            Rehearsal.start();
        }
        System.exit(execute(commandLine(arguments), arguments));
    }

    /** Runs one command in this process, with its text going to the writers, and returns its status. */
    static int run(PrintWriter out, PrintWriter err, String... arguments) {
        return execute(commandLine(arguments).setOut(out).setErr(err), arguments);
    }

    /** Reading the options of all commands would be a quarter of the start-up, so one that is named stands alone. */
    static CommandLine commandLine(String... arguments) {
        String name = arguments.length == 0 ? "" : arguments[0];
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> command.getAnnotation(Command.class).name().equals(name))
                .toList();
        boolean needsAll = named.isEmpty() || named.contains(CompletionCommand.class);
        CommandLine hearken = new CommandLine(new Main());
        (needsAll ? COMMANDS : named).forEach(hearken::addSubcommand);
        return hearken.setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((failure, words) -> misused(failure))
                .setExecutionExceptionHandler((failure, command, parsed) -> failed(failure, command.getErr()));
    }

    private static int execute(CommandLine command, String[] arguments) {
        if (arguments.length == 0) {
            command.usage(command.getErr());
            return ExitCode.USAGE;
        }
        try {
            return command.execute(arguments);
        } catch (OutOfMemoryError | LinkageError failure) {
            return failed(failure, command.getErr());
        } finally {
            command.getOut().flush();
            command.getErr().flush();
        }
    }

    private static int misused(ParameterException failure) {
        List<String> guesses =
                failure instanceof UnmatchedArgumentException unmatched ? unmatched.getSuggestions() : List.of();
        CommandLine command = failure.getCommandLine();
        String guess = guesses.isEmpty() ? "" : " (did you mean " + guesses.get(0) + "?)";
        say(
                command.getErr(),
                failure.getMessage() + guess + "; see '"
                        + command.getCommandSpec().qualifiedName() + " --help'");
        return ExitCode.USAGE;
    }

    private static int failed(Throwable thrown, PrintWriter err) {
        Throwable failure = thrown instanceof UncheckedIOException ? Objects.requireNonNull(thrown.getCause()) : thrown;
        if (Boolean.getBoolean("hearken.debug")) {
            thrown.printStackTrace(err);
        }
        boolean badInput = failure instanceof BadInputException || failure instanceof IllegalArgumentException;
        if (failure instanceof FileSystemException known) {
            say(err, known.getFile() + ": " + UserFiles.reason(known));
        } else if (failure instanceof OutOfMemoryError) {
            say(err, "out of memory; allow more, for example with HEARKEN_OPTS=-Xmx4g");
        } else if ((badInput || failure instanceof IOException) && failure.getMessage() != null) {
            say(err, failure.getMessage());
        } else {
            say(err, "internal error: " + failure + "; HEARKEN_OPTS=-Dhearken.debug=true shows where");
        }
        return badInput ? ExitCode.USAGE : ExitCode.SOFTWARE;
    }

    private static void say(PrintWriter err, String message) {
        err.println("hearken: " + message);
    }
}
