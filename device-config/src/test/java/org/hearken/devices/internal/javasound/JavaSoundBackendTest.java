package org.hearken.devices.internal.javasound;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JavaSoundBackendTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ArrayUAC10 [plughw:2,0] | ArrayUAC10,0",
                "ArrayUAC10 [plughw:3,0] | ArrayUAC10,0",
                "PCH [plughw:0,3] | PCH,3",
                "PCH [default] | default",
                "Microphone (USB Audio) | Microphone (USB Audio)"
            })
    void namesSurviveAReplug(String mixerName, String name) {
        assertThat(JavaSoundBackend.stableName(mixerName)).isEqualTo(name);
    }
}
