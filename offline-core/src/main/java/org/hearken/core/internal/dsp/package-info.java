/** Transforms and filters. Not API: it may change in any release. */
@NullMarked
package org.hearken.core.internal.dsp;

import org.jspecify.annotations.NullMarked;
