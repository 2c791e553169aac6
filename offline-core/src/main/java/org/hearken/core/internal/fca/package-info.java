/** Full-rank spatial covariance analysis: FCA, FCAd and mfFCA. Not API: it may change in any release. */
@NullMarked
package org.hearken.core.internal.fca;

import org.jspecify.annotations.NullMarked;
