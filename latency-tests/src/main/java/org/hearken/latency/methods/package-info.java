/** Measures the batch methods in the settings of their papers. */
@NullMarked
package org.hearken.latency.methods;

import org.jspecify.annotations.NullMarked;
