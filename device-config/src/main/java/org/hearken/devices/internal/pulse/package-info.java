/** PulseAudio and PipeWire: their devices by name, and the virtual microphone. */
@NullMarked
package org.hearken.devices.internal.pulse;

import org.jspecify.annotations.NullMarked;
