package org.hearken.devices.internal.asio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.synthbot.jasiohost.AsioDriver;
import com.synthbot.jasiohost.AsioDriver.Hardware;
import com.synthbot.jasiohost.AsioSampleType;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.hearken.devices.AudioCallback;
import org.hearken.devices.Device;
import org.hearken.devices.DeviceChoice;
import org.hearken.devices.DeviceException;
import org.hearken.devices.Processing;
import org.hearken.devices.internal.Allocation;
import org.hearken.devices.internal.DeviceStream;
import org.hearken.devices.internal.Eventually;
import org.hearken.devices.internal.StreamRequest;
import org.hearken.devices.session.AudioSession;
import org.hearken.devices.session.Router;
import org.hearken.devices.session.TestDevices;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Against a fake of JAsioHost. No test here has met a real driver. */
@Execution(ExecutionMode.SAME_THREAD) // A process holds one ASIO driver.
class AsioBackendTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final AudioCallback COPY = (in, out, frames) -> System.arraycopy(in[0], 0, out[0], 0, frames);

    private final AsioBackend backend = new AsioBackend();

    @AfterEach
    void noDriverStaysLoaded() {
        AsioDriver.INSTALLED.clear();
        assertThat(AsioDriver.isDriverLoaded()).isFalse();
    }

    private static Hardware install(String name, AsioSampleType type, int sampleBytes) {
        Hardware hardware = new Hardware(name, type, sampleBytes);
        AsioDriver.INSTALLED.add(hardware);
        return hardware;
    }

    private StreamRequest request() throws DeviceException {
        Device device = backend.devices().get(0);
        return new StreamRequest(
                new StreamRequest.Capture(device, 6, List.of(4, 1)),
                new StreamRequest.Playback(device, 2),
                48000,
                64,
                0);
    }

    /** Each row gives the bytes of -0.5 and of what +2 becomes. */
    @ParameterizedTest
    @CsvSource({
        "ASIOSTInt16MSB, c000, 7fff", "ASIOSTInt16LSB, 00c0, ff7f",
        "ASIOSTInt24MSB, c00000, 7fffff", "ASIOSTInt24LSB, 0000c0, ffff7f",
        "ASIOSTInt32MSB, c0000000, 7fffffff", "ASIOSTInt32LSB, 000000c0, ffffff7f",
        "ASIOSTInt32MSB16, ffffc000, 00007fff", "ASIOSTInt32LSB16, 00c0ffff, ff7f0000",
        "ASIOSTInt32MSB18, ffff0000, 0001ffff", "ASIOSTInt32LSB18, 0000ffff, ffff0100",
        "ASIOSTInt32MSB20, fffc0000, 0007ffff", "ASIOSTInt32LSB20, 0000fcff, ffff0700",
        "ASIOSTInt32MSB24, ffc00000, 007fffff", "ASIOSTInt32LSB24, 0000c0ff, ffff7f00",
        "ASIOSTFloat32MSB, bf000000, 40000000", "ASIOSTFloat32LSB, 000000bf, 00000040",
        "ASIOSTFloat64MSB, bfe0000000000000, 4000000000000000", "ASIOSTFloat64LSB, 000000000000e0bf, 0000000000000040"
    })
    void convertsEverySampleTypeAndClips(AsioSampleType type, String minusHalf, String two) throws Exception {
        Hardware hardware = install("Studio", type, minusHalf.length() / 2);
        float[] gain = {1};
        float[] seen = new float[2];
        try (DeviceStream stream = backend.open(request())) {
            stream.start((input, output, frames) -> {
                seen[0] = input[0][frames - 1];
                seen[1] = input[1][frames - 1];
                Arrays.fill(output[0], gain[0] * seen[0]);
            });
            assertThat(hardware.rateHz).isEqualTo(48000);
            assertThat(HEX.formatHex(hardware.period(4, HEX.parseHex(minusHalf))))
                    .isEqualTo(minusHalf);
            assertThat(seen).containsExactly(-0.5f, 0);
            gain[0] = -4;
            assertThat(HEX.formatHex(hardware.period(4, HEX.parseHex(minusHalf))))
                    .isEqualTo(two);
            assertThat(stream.failure()).isNull();
        }
    }

    @Test
    void listsDriversWithAndWithoutHardware() throws Exception {
        install("Unplugged", AsioSampleType.ASIOSTInt16LSB, 2).pluggedIn = false;
        install("Studio", AsioSampleType.ASIOSTInt16LSB, 2);
        List<Device> devices = backend.devices();
        assertThat(devices).extracting(Device::inputs).containsExactly(0, 6);
        assertThat(devices.get(0).description()).contains("plug its device in");
        assertThat(devices.get(1).rates()).isEqualTo(new Device.Rates(44100, List.of(44100, 48000)));
    }

    @Test
    void refusesDsdAndASecondStream() throws Exception {
        install("Player", AsioSampleType.ASIOSTDSDInt8MSB1, 1);
        assertThatThrownBy(() -> backend.open(request())).hasMessageContaining("set it to PCM");
        AsioDriver.INSTALLED.clear();
        install("Studio", AsioSampleType.ASIOSTInt16LSB, 2);
        StreamRequest request = request();
        try (DeviceStream first = backend.open(request)) {
            assertThatThrownBy(() -> backend.open(request)).hasMessageContaining("one driver");
            assertThat(first.failure()).isNull();
        }
    }

    @Test
    void letsNoExceptionReachTheDriver() throws Exception {
        Hardware hardware = install("Studio", AsioSampleType.ASIOSTInt16LSB, 2);
        try (DeviceStream stream = backend.open(request())) {
            stream.start((input, output, frames) -> {
                throw new OutOfMemoryError("in the callback");
            });
            hardware.period(4, new byte[2]);
            assertThat(stream.failure()).contains("in the callback");
        }
    }

    @Test
    void reloadsForANewBufferSizeAndAfterAReset() throws Exception {
        Hardware hardware = install("Studio", AsioSampleType.ASIOSTInt16LSB, 2);
        List<String> notices = new CopyOnWriteArrayList<>();
        Processing copy = new Processing(COPY, 1, 0, 1);
        try (AudioSession session = AudioSession.prepare(
                        Router.route(TestDevices.of(backend), DeviceChoice.DEFAULTS), copy, notices::add)
                .start()) {
            hardware.host().latenciesChanged(141, 300);
            hardware.host().resyncRequest();
            Eventually.holds(() -> session.status().latencyMs() == 10
                    && session.status().losses().dropouts() == 1);

            hardware.bufferFrames = 1024;
            hardware.host().bufferSizeChanged(1024);
            Eventually.holds(() -> hardware.isRunningWith(1024));
            assertThat(hardware.period(0, HEX.parseHex("0020"))).isEqualTo(HEX.parseHex("0020"));

            hardware.pluggedIn = false;
            hardware.host().resetRequest();
            Eventually.holds(() -> notices.toString().contains("plug its device in"));
            hardware.pluggedIn = true;
            Eventually.holds(() -> hardware.isRunningWith(1024));
            assertThat(hardware.period(0, HEX.parseHex("0030"))).isEqualTo(HEX.parseHex("0030"));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"PREPARED", "RUNNING"})
    void comesBackThoughTheUnpluggedDriverCouldNotBeShutDown(AsioDriver.State failing) throws Exception {
        Hardware hardware = install("Studio", AsioSampleType.ASIOSTInt16LSB, 2);
        hardware.leastFailingState = failing;
        StreamRequest request = request();
        try (DeviceStream lost = backend.open(request)) {
            if (failing == AsioDriver.State.RUNNING) {
                lost.start(COPY);
            }
            hardware.pluggedIn = false;
        }
        hardware.pluggedIn = true;

        try (DeviceStream back = backend.open(request)) {
            back.start(COPY);
            assertThat(hardware.period(4, HEX.parseHex("0020"))).isEqualTo(HEX.parseHex("0020"));
        }
    }

    @Test
    void allocatesNothingInAPeriod() throws Exception {
        Hardware hardware = install("Studio", AsioSampleType.ASIOSTInt24LSB, 3);
        try (DeviceStream stream = backend.open(request())) {
            stream.start(COPY);

            assertThat(Allocation.leastBytes(hardware.barePeriod())).isZero();
            assertThat(stream.failure()).isNull();
        }
    }

    @Test
    void deliversMessagesOnTheDriversOwnThread() throws Exception {
        install("Studio", AsioSampleType.ASIOSTInt16LSB, 2);
        AtomicInteger deliveries = new AtomicInteger();
        // The fake refuses the question on any other thread.
        AsioBackend pumped = new AsioBackend(
                getClass().getClassLoader(),
                () -> deliveries.addAndGet(AsioDriver.getDriverNames().size()));

        try (DeviceStream stream = pumped.open(request())) {
            Eventually.holds(() -> deliveries.get() >= 3);
            assertThat(stream.failure()).isNull();
        }
    }

    @Test
    void saysWhatToInstall() {
        assertThatThrownBy(new AsioBackend(ClassLoader.getPlatformClassLoader(), () -> {})::devices)
                .hasMessageContainingAll("JAsioHost.jar", "HEARKEN_CLASSPATH", "jasiohost64.dll");
        ClassLoader withoutDll = new ClassLoader(null) {
            @Override
            protected Class<?> findClass(String name) {
                throw new UnsatisfiedLinkError("no jasiohost64 in java.library.path");
            }
        };
        assertThatThrownBy(new AsioBackend(withoutDll, () -> {})::devices)
                .hasMessageContainingAll("did not load", "on PATH");
    }
}
