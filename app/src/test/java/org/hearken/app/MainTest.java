package org.hearken.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hearken.app.Run.hearken;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MainTest {
    private static final Pattern EXAMPLE = Pattern.compile("\\bhearken ([^|)>#\\r\\n]+)");
    private static final Pattern WORD = Pattern.compile("\"[^\"]*\"|'[^']*'|\\S+");

    static Set<String> commands() {
        return Main.commandLine().getSubcommands().keySet();
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyHelpHasExamplesOfItsOwnThatParse(String command) {
        String help = hearken(command, "--help").succeeded().out();
        assertThat(help).contains("\nExample").doesNotContain("hearken live --help");
        List<String[]> examples = EXAMPLE.matcher(help.substring(help.indexOf("\nExample")))
                .results()
                .map(example -> WORD.matcher(example.group(1))
                        .results()
                        .map(word -> word.group())
                        .toArray(String[]::new))
                .toList();
        assertThat(examples).anyMatch(words -> words[0].equals(command));
        examples.forEach(words -> Main.commandLine().parseArgs(words));
    }

    @Test
    void aMistakeGetsOneLineAndAGuess() {
        hearken("enhanse", "a.wav", "b.wav").refused("enhanse", "did you mean", "enhance");
        hearken("enhance", "a.wav", "b.wav", "--strenght", "3").refused("--strength", "hearken enhance --help");
        hearken("enhance", "a.wav", "b.wav", "--latency", "soon").refused("--latency", "soon");
        hearken("enhance", "a.wav").refused("IN... OUT");
    }

    @Test
    void noCommandShowsThemAll() {
        Run run = hearken();
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(commands());
    }

    @Test
    void completionKnowsTheCommandsAndTheirOptions() {
        assertThat(hearken("completion").succeeded().out()).contains(commands()).contains("--save-room");
    }
}
