package org.hearken.devices.internal.pulse;

import java.util.List;
import org.hearken.devices.internal.Backend;
import org.hearken.devices.internal.Device;
import org.hearken.devices.internal.DeviceException;
import org.hearken.devices.internal.DeviceStream;
import org.hearken.devices.internal.StreamRequest;
import org.hearken.devices.internal.javasound.JavaSoundBackend;
import org.jspecify.annotations.Nullable;

/**
 * Java Sound, with what a sound server knows about ALSA's default device: how many channels it really has, and which
 * source and sink it stands for. The default then stays those two, though the server falls back to others.
 */
public final class PulseBehindDefault implements Backend {
    private final Backend javaSound;
    private volatile @Nullable String sourceName;
    private volatile @Nullable String sinkName;

    public PulseBehindDefault(Backend javaSound) {
        this.javaSound = javaSound;
    }

    @Override
    public String name() {
        return javaSound.name();
    }

    @Override
    public List<Device> devices() throws DeviceException {
        return javaSound.devices().stream().map(this::described).toList();
    }

    private Device described(Device device) {
        if (!device.name().equals(JavaSoundBackend.ALSA_DEFAULT) || device.inputs() != Device.ANY_CHANNELS) {
            return device;
        }
        try {
            Pactl.Endpoint source = PulseBackend.find(true, Pactl.defaultName(true));
            Pactl.Endpoint sink = PulseBackend.find(false, Pactl.defaultName(false));
            sourceName = source.name();
            sinkName = sink.name();
            return new Device(
                    device.backend(),
                    device.name(),
                    "the sound server's default input and output",
                    source.channels(),
                    sink.channels(),
                    device.isDefault(),
                    device.rates(),
                    device.buffers());
        } catch (DeviceException noServer) {
            return device;
        }
    }

    @Override
    public DeviceStream open(StreamRequest request) throws DeviceException {
        boolean source = request.capture() != null;
        String name = source ? sourceName : sinkName;
        if (name == null || !request.device().name().equals(JavaSoundBackend.ALSA_DEFAULT)) {
            return javaSound.open(request);
        }
        Pactl.Endpoint endpoint = PulseBackend.find(source, name);
        if (!Pactl.defaultName(source).equals(name)) {
            throw new DeviceException("'" + name + "' is no longer the default; make it the default again, or restart"
                    + " with " + (source ? "--in " : "--out ") + PulseBackend.NAME + ":" + name);
        }
        return WatchedStream.of(javaSound.open(request), source, endpoint, () -> {});
    }
}
