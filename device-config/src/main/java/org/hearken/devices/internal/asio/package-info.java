/** The ASIO back end, bound to JAsioHost at run time. */
@NullMarked
package org.hearken.devices.internal.asio;

import org.jspecify.annotations.NullMarked;
