/** From spatial covariances to causal filters, on the learner's thread. Not API. */
@NullMarked
package org.hearken.realtime.internal.design;

import org.jspecify.annotations.NullMarked;
