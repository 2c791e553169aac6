/** Carries sound from one device's clock to another's. */
@NullMarked
package org.hearken.devices.internal.clock;

import org.jspecify.annotations.NullMarked;
