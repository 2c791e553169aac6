package org.hearken.devices.internal;

import java.io.IOException;

/** A device cannot be found or used. The message is fit for the user: it names the cause and the remedy. */
public final class DeviceException extends IOException {
    private static final long serialVersionUID = 1;

    public DeviceException(String message) {
        super(message);
    }

    public DeviceException(String message, Throwable cause) {
        super(message, cause);
    }
}
