package org.hearken.devices.internal.session;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.hearken.devices.internal.Backend;
import org.hearken.devices.internal.Device;
import org.hearken.devices.internal.Device.Direction;
import org.hearken.devices.internal.DeviceException;
import org.hearken.devices.internal.asio.AsioBackend;
import org.hearken.devices.internal.jack.JackBackend;
import org.hearken.devices.internal.javasound.JavaSoundBackend;
import org.hearken.devices.internal.pulse.PulseBackend;
import org.hearken.devices.internal.pulse.PulseBehindDefault;
import org.jspecify.annotations.Nullable;

/** The devices of all back ends at one moment, numbered from 1. A back end is asked only once it is needed. */
public final class Devices {
    private final List<Backend> backends;
    private final Map<String, List<Device>> found = new LinkedHashMap<>();
    private final Map<String, String> unavailable = new LinkedHashMap<>();

    /** The first back end supplies the defaults. */
    public Devices(List<Backend> backends) {
        this.backends = List.copyOf(backends);
    }

    /** The devices of this computer. */
    public static Devices system() {
        return new Devices(List.of(
                new PulseBehindDefault(new JavaSoundBackend()),
                new PulseBackend(),
                new JackBackend(),
                new AsioBackend()));
    }

    /** In the order of their numbers. */
    public List<Device> all() {
        return backends.stream().flatMap(backend -> of(backend).stream()).toList();
    }

    /** For each back end that cannot be used, what to install or start. */
    public Map<String, String> unavailable() {
        backends.forEach(this::of);
        return new LinkedHashMap<>(unavailable);
    }

    private List<Device> of(Backend backend) {
        return found.computeIfAbsent(backend.name(), name -> {
            try {
                return backend.devices();
            } catch (DeviceException e) {
                unavailable.put(name, String.valueOf(e.getMessage()));
                return List.of();
            }
        });
    }

    Backend backend(String name) throws DeviceException {
        for (Backend backend : backends) {
            if (backend.name().equalsIgnoreCase(name)) {
                return backend;
            }
        }
        throw new DeviceException("there is no back end '" + name + "'; choose from "
                + backends.stream().map(Backend::name).collect(Collectors.joining(", ")));
    }

    /** One back end's devices for one direction; at least one. Null stands for the first back end. */
    List<Device> offered(@Nullable String backendName, Direction direction) throws DeviceException {
        Backend backend = backendName == null ? backends.get(0) : backend(backendName);
        List<Device> devices = filter(of(backend), device -> device.channels(direction) != 0);
        if (devices.isEmpty()) {
            throw new DeviceException(unavailable.getOrDefault(
                    backend.name(),
                    "the " + backend.name() + " back end has no " + word(direction)
                            + " device; plug one in, or choose another from `hearken devices`"));
        }
        return devices;
    }

    /** The device that a back end's users expect when they name none. */
    Device usual(@Nullable String backendName, Direction direction) throws DeviceException {
        List<Device> devices = offered(backendName, direction);
        return devices.stream().filter(Device::isDefault).findFirst().orElse(devices.get(0));
    }

    /** A name that finds this device and no other, whatever else is plugged in later. */
    public static String fullName(Device device) {
        return device.backend() + ":" + device.name();
    }

    /** Finds a device by its number, its {@linkplain #fullName full name}, its name, or part of what is listed. */
    Device find(String wanted, @Nullable String backendName, Direction direction) throws DeviceException {
        if (wanted.matches("\\d{1,3}")) {
            return numbered(Integer.parseInt(wanted), direction);
        }
        for (Backend backend : backends) {
            String prefix = backend.name() + ":";
            if (wanted.regionMatches(true, 0, prefix, 0, prefix.length())) {
                // A stored name must not pass to a device whose name merely contains it.
                String name = wanted.substring(prefix.length());
                List<Device> candidates = offered(backend.name(), direction);
                return only(
                        filter(candidates, device -> device.name().equalsIgnoreCase(name)),
                        candidates,
                        wanted,
                        direction);
            }
        }
        List<Device> candidates = backendName == null
                ? filter(all(), device -> device.channels(direction) != 0)
                : offered(backendName, direction);
        List<Device> matches = filter(candidates, device -> device.name().equalsIgnoreCase(wanted));
        if (matches.isEmpty()) {
            matches = filter(
                    candidates,
                    device -> lower(device.name() + "\n" + device.description()).contains(lower(wanted)));
        }
        if (matches.isEmpty()
                && backends.stream().anyMatch(backend -> backend.name().equalsIgnoreCase(wanted))) {
            return usual(wanted, direction);
        }
        return only(matches, candidates, wanted, direction);
    }

    private Device only(List<Device> matches, List<Device> candidates, String wanted, Direction direction)
            throws DeviceException {
        if (matches.size() == 1) {
            return matches.get(0);
        }
        if (matches.isEmpty()) {
            throw new DeviceException("no " + word(direction) + " device matches '" + wanted + "'; "
                    + (candidates.isEmpty()
                            ? "there is none at all, so plug one in"
                            : "plug it in, or choose from:" + listing(candidates)));
        }
        throw new DeviceException("'" + wanted + "' matches " + matches.size() + " " + word(direction)
                + " devices; give a number or more of the name:" + listing(matches));
    }

    private Device numbered(int number, Direction direction) throws DeviceException {
        List<Device> all = all();
        if (number < 1 || number > all.size()) {
            throw new DeviceException("there is no device " + number + "; `hearken devices` lists " + all.size());
        }
        Device device = all.get(number - 1);
        if (device.channels(direction) == 0) {
            throw new DeviceException("device " + number + ", '" + device.name() + "', has no " + word(direction)
                    + "; choose another from `hearken devices`");
        }
        return device;
    }

    private String listing(List<Device> devices) {
        List<Device> all = all();
        List<String> lines = new ArrayList<>();
        for (Device device : devices) {
            lines.add(String.format(
                    Locale.ROOT, "%n%4d  %s  (%s)", all.indexOf(device) + 1, fullName(device), device.description()));
        }
        return String.join("", lines);
    }

    private static List<Device> filter(List<Device> devices, Predicate<Device> test) {
        return devices.stream().filter(test).toList();
    }

    private static String word(Direction direction) {
        return lower(direction.name());
    }

    private static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }
}
