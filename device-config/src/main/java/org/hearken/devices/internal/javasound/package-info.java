/** The Java Sound back end. */
@NullMarked
package org.hearken.devices.internal.javasound;

import org.jspecify.annotations.NullMarked;
