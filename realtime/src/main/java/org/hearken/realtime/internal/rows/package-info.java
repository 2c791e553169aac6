/** Arithmetic on rows of bins and on samples, for the learner and the audio thread. Not API. */
@NullMarked
package org.hearken.realtime.internal.rows;

import org.jspecify.annotations.NullMarked;
