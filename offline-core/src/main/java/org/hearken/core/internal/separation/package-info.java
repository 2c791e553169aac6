/** What all batch methods share: their interface, and the way from samples to sources. Not API. */
@NullMarked
package org.hearken.core.internal.separation;

import org.jspecify.annotations.NullMarked;
