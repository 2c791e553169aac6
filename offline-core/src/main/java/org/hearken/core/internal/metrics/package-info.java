/** Measures of an estimate against a reference. Not API. */
@NullMarked
package org.hearken.core.internal.metrics;

import org.jspecify.annotations.NullMarked;
