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
 * Java Sound, with what a sound server knows about ALSA's default input: how many channels it really has, and which
 * microphone it is. The default then stays that microphone, though the server falls back to another.
 */
public final class PulseBehindDefault implements Backend {
    private final Backend javaSound;
    private volatile @Nullable String sourceName;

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
            sourceName = source.name();
            return new Device(
                    device.backend(),
                    device.name(),
                    "the sound server's default input and output",
                    source.channels(),
                    device.outputs(),
                    device.isDefault(),
                    device.rates(),
                    device.buffers());
        } catch (DeviceException noServer) {
            return device;
        }
    }

    @Override
    public DeviceStream open(StreamRequest request) throws DeviceException {
        String name = sourceName;
        if (name == null
                || request.capture() == null
                || !request.device().name().equals(JavaSoundBackend.ALSA_DEFAULT)) {
            return javaSound.open(request);
        }
        Pactl.Endpoint source = PulseBackend.find(true, name);
        if (!Pactl.defaultName(true).equals(name)) {
            throw new DeviceException("'" + name + "' is no longer the default input; make it the default again,"
                    + " or restart with --in " + PulseBackend.NAME + ":" + name);
        }
        return WatchedStream.of(javaSound.open(request), true, source, () -> {});
    }
}
