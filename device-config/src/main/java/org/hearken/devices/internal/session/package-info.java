/** Choosing devices and keeping them running. Start at {@link org.hearken.devices.internal.session.Devices}. */
@NullMarked
package org.hearken.devices.internal.session;

import org.jspecify.annotations.NullMarked;
