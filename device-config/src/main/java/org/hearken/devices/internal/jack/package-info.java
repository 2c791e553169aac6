/** The JACK back end. */
@NullMarked
package org.hearken.devices.internal.jack;

import org.jspecify.annotations.NullMarked;
