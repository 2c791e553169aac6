/** The float32 inner loops, with lanes along frequency. Not API: it may change in any release. */
@NullMarked
package org.hearken.core.internal.kernel;

import org.jspecify.annotations.NullMarked;
