package org.hearken.devices.internal.session;

import java.util.List;
import org.hearken.devices.internal.Backend;
import org.hearken.devices.internal.Device;
import org.hearken.devices.internal.StreamRequest;

/**
 * A {@link DeviceChoice} with everything decided, and nothing opened yet.
 *
 * @param notices what the user should know about it, a sentence each
 */
public record Route(End input, StreamRequest.Capture capture, End output, List<String> notices) {
    /** The rate at which the callback runs. */
    public int rateHz() {
        return input.rateHz();
    }

    /** The number of channels that the callback gets. */
    public int microphones() {
        return capture.picked().size();
    }

    boolean sharesClock() {
        return input.backend().equals(output.backend())
                && input.rateHz() == output.rateHz()
                && input.backend().sharesClock(input.device(), output.device());
    }

    /** One device and how it is opened. */
    public record End(Backend backend, Device device, int rateHz, int bufferFrames) {
        /** One or two: a single voice goes to both ears. */
        StreamRequest.Playback playback() {
            return new StreamRequest.Playback(device, device.outputs() == 1 ? 1 : 2);
        }
    }
}
