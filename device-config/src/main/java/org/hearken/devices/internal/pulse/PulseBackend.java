package org.hearken.devices.internal.pulse;

import java.util.ArrayList;
import java.util.List;
import org.hearken.devices.internal.Backend;
import org.hearken.devices.internal.Device;
import org.hearken.devices.internal.DeviceException;
import org.hearken.devices.internal.DeviceStream;
import org.hearken.devices.internal.StreamRequest;

/** The sources and sinks of PulseAudio or PipeWire, which Java Sound sees only as one default device. */
public final class PulseBackend implements Backend {
    public static final String NAME = "pulse";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<Device> devices() throws DeviceException {
        List<Device> devices = new ArrayList<>();
        for (boolean source : new boolean[] {true, false}) {
            String usual = Pactl.defaultName(source);
            for (Pactl.Endpoint endpoint : Pactl.list(source ? "sources" : "sinks")) {
                if (!VirtualMicrophone.owns(endpoint.name())) {
                    devices.add(new Device(
                            NAME,
                            endpoint.name(),
                            endpoint.description(),
                            source ? endpoint.channels() : 0,
                            source ? 0 : endpoint.channels(),
                            endpoint.name().equals(usual),
                            new Device.Rates(Math.min(endpoint.rateHz(), 96000), List.of()),
                            Device.Buffers.FREE));
                }
            }
        }
        return devices;
    }

    @Override
    public DeviceStream open(StreamRequest request) throws DeviceException {
        boolean source = request.capture() != null;
        Pactl.Endpoint endpoint = find(source, request.device().name());
        if (source && endpoint.channels() != request.deviceChannels()) {
            throw new DeviceException("'" + endpoint.name() + "' now has " + endpoint.channels() + " channels, not "
                    + request.deviceChannels() + "; set its profile back, or restart Hearken");
        }
        return WatchedStream.of(new PulseStream(request, endpoint), source, endpoint, () -> {});
    }

    static Pactl.Endpoint find(boolean source, String name) throws DeviceException {
        return Pactl.list(source ? "sources" : "sinks").stream()
                .filter(endpoint -> endpoint.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new DeviceException("'" + name + "' is not there; plug it in"));
    }
}
