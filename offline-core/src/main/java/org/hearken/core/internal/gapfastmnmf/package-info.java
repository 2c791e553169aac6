/** Gamma process FastMNMF, which counts its sources. Not API: it may change in any release. */
@NullMarked
package org.hearken.core.internal.gapfastmnmf;

import org.jspecify.annotations.NullMarked;
