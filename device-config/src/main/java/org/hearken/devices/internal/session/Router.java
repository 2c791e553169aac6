package org.hearken.devices.internal.session;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hearken.devices.internal.Backend;
import org.hearken.devices.internal.Device;
import org.hearken.devices.internal.Device.Direction;
import org.hearken.devices.internal.DeviceException;
import org.hearken.devices.internal.StreamRequest;
import org.hearken.devices.internal.jack.JackBackend;
import org.hearken.devices.internal.pulse.PulseBackend;
import org.hearken.devices.internal.pulse.VirtualMicrophone;
import org.jspecify.annotations.Nullable;

/** Decides everything that a {@link DeviceChoice} leaves open, and refuses what the devices cannot do. */
public final class Router {
    private static final int MOST_CHANNELS = 256;
    private static final int LEAST_RATE_HZ = 8000;
    private static final int MOST_RATE_HZ = 192000;

    private final Devices devices;
    private final DeviceChoice choice;
    private final List<String> notices = new ArrayList<>();

    private Router(Devices devices, DeviceChoice choice) {
        this.devices = devices;
        this.choice = choice;
    }

    /** Opens nothing. */
    public static Route route(Devices devices, DeviceChoice choice) throws DeviceException {
        return new Router(devices, choice).route();
    }

    /** The input alone, among one back end's devices. Opens nothing. */
    public static StreamRequest.Capture capture(Devices devices, DeviceChoice.Input input, String backend)
            throws DeviceException {
        Router router =
                new Router(devices, new DeviceChoice(backend, input, DeviceChoice.DEFAULTS.output(), null, false));
        return router.capture(router.inputDevice());
    }

    private Route route() throws DeviceException {
        Device input = inputDevice();
        Route.End inputEnd = end(
                devices.backend(input.backend()),
                input,
                choice.input().rateHz(),
                input.rates().preferredHz());
        StreamRequest.Capture capture = capture(input);
        Backend outputBackend;
        Device output;
        if (choice.output().virtualMicrophone()) {
            if (choice.output().device() != null) {
                throw new DeviceException("--virtual-mic takes the place of --out; give only one of them");
            }
            outputBackend = new VirtualMicrophone();
            output = outputBackend.devices().get(0);
        } else {
            output = outputDevice(inputEnd);
            outputBackend = devices.backend(output.backend());
        }
        Route.End outputEnd = end(outputBackend, output, choice.output().rateHz(), inputEnd.rateHz());
        if (JackBackend.isUnwired(input) || JackBackend.isUnwired(output)) {
            notices.add("Hearken's JACK ports wait for you to wire them; --connect wires them to the sound card.");
        } else if (choice.connect()
                && !input.backend().equals(JackBackend.NAME)
                && !output.backend().equals(JackBackend.NAME)) {
            notices.add("--connect is for JACK, which neither device uses.");
        }
        return new Route(
                inputEnd, capture, outputEnd, notices.stream().distinct().toList());
    }

    private Device inputDevice() throws DeviceException {
        String wanted = choice.input().device();
        if (wanted != null) {
            return wired(devices.find(wanted, choice.backend(), Direction.INPUT), Direction.INPUT);
        }
        String backend = choice.backend();
        if (backend == null && choice.output().virtualMicrophone()) {
            // A stream that follows the default would hear itself once the user picks Hearken as the microphone.
            backend = PulseBackend.NAME;
        } else if (backend == null && choice.connect()) {
            backend = JackBackend.NAME;
        }
        return wired(devices.usual(backend, Direction.INPUT), Direction.INPUT);
    }

    private Device outputDevice(Route.End input) throws DeviceException {
        String wanted = choice.output().device();
        if (wanted != null) {
            return wired(devices.find(wanted, choice.backend(), Direction.OUTPUT), Direction.OUTPUT);
        }
        Device source = input.device();
        if (source.outputs() != 0 && input.backend().sharesClock(source, source)) {
            return source;
        }
        Device usual = devices.usual(source.backend(), Direction.OUTPUT);
        return JackBackend.isUnwired(source) ? usual : soundCard(usual, Direction.OUTPUT);
    }

    private Device wired(Device device, Direction direction) throws DeviceException {
        return choice.connect() ? soundCard(device, direction) : device;
    }

    /** In place of JACK's unwired ports, the first of its clients; they are listed with sound cards first. */
    private Device soundCard(Device device, Direction direction) throws DeviceException {
        if (!JackBackend.isUnwired(device)) {
            return device;
        }
        return devices.offered(JackBackend.NAME, direction).stream()
                .filter(client -> !JackBackend.isUnwired(client))
                .findFirst()
                .orElseThrow(() -> new DeviceException(
                        "JACK has no ports to connect to; start it with a sound card, or leave out --connect"));
    }

    private Route.End end(Backend backend, Device device, @Nullable Integer askedHz, int fittingHz)
            throws DeviceException {
        Device.Rates rates = device.rates();
        int rateHz = askedHz != null ? askedHz : rates.supports(fittingHz) ? fittingHz : rates.preferredHz();
        if (rateHz < LEAST_RATE_HZ || rateHz > MOST_RATE_HZ) {
            throw new DeviceException(rateHz + " Hz is no rate for a sound device; give it in hertz, such as 48000");
        }
        if (!rates.supports(rateHz)) {
            throw new DeviceException("'" + device.name() + "' does not run at " + rateHz + " Hz; choose "
                    + rates.supportedHz().stream().map(String::valueOf).collect(Collectors.joining(" or ")));
        }
        Integer asked = choice.bufferFrames();
        if (asked == null) {
            return new Route.End(backend, device, rateHz, device.buffers().usual(rateHz));
        }
        Device.Buffers free = Device.Buffers.FREE;
        if (free.nearest(asked) != asked) {
            throw new DeviceException(
                    "the buffer is " + asked + " frames; choose " + free.leastFrames() + " to " + free.mostFrames());
        }
        int frames = device.buffers().nearest(asked);
        if (frames != asked) {
            notices.add("'" + device.name() + "' keeps its buffer of " + frames
                    + " frames; change that in its server or its control panel.");
        }
        return new Route.End(backend, device, rateHz, frames);
    }

    private StreamRequest.Capture capture(Device device) throws DeviceException {
        Integer asked = choice.input().channels();
        List<Integer> picked = choice.input().microphones();
        int highest = picked.stream().mapToInt(index -> index + 1).max().orElse(0);
        if (asked != null && (asked < 1 || asked > MOST_CHANNELS)) {
            throw new DeviceException("--channels is " + asked + "; choose 1 to " + MOST_CHANNELS);
        }
        if (asked != null && highest > asked) {
            throw new DeviceException("--mics asks for channel " + highest + " of " + asked + "; raise --channels");
        }
        int needed = asked != null ? asked : highest;
        int channels = device.inputs();
        if (channels == Device.ANY_CHANNELS) {
            channels = needed > 0 ? needed : 2;
            if (needed == 0) {
                notices.add("'" + device.name()
                        + "' does not say how many channels it has, so 2 are used; set --channels.");
            }
        } else if (needed > channels) {
            throw new DeviceException("'" + device.name() + "' has no channel " + needed + "; "
                    + (channels == 1 ? singleChannelHint(device) : "choose from 1 to " + channels));
        } else if (channels == 1) {
            notices.add(singleChannelHint(device));
        } else if (needed == 0
                && channels == 6
                && (device.name() + device.description()).matches("(?is).*(respeaker|arrayuac).*")) {
            notices.add("A 6-channel ReSpeaker has its microphones on channels 2 to 5; add --mics 2-5.");
        }
        if (picked.isEmpty()) {
            picked = IntStream.range(0, needed > 0 ? needed : channels).boxed().toList();
        }
        return new StreamRequest.Capture(device, channels, picked);
    }

    /** What to tell the owner of an input that offers one channel. */
    public static String singleChannelHint(Device device) {
        return "'" + device.name() + "' offers only one channel. If it is an array, it mixes its microphones itself:"
                + " install its multichannel firmware, or use its ASIO driver or its sound server's Pro Audio profile.";
    }
}
