/** The learner: from sound to the spatial covariances of voice and noise. Not API. */
@NullMarked
package org.hearken.realtime.internal.learn;

import org.jspecify.annotations.NullMarked;
