/** Stored settings. */
@NullMarked
package org.hearken.devices.internal.profile;

import org.jspecify.annotations.NullMarked;
