/** The contract that every audio back end keeps. Start at {@link org.hearken.devices.internal.Backend}. */
@NullMarked
package org.hearken.devices.internal;

import org.jspecify.annotations.NullMarked;
