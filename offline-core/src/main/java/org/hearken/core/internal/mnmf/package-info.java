/** Multichannel NMF with full-rank spatial covariances. Not API: it may change in any release. */
@NullMarked
package org.hearken.core.internal.mnmf;

import org.jspecify.annotations.NullMarked;
