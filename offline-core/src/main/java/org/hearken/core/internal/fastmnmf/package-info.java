/** FastMNMF1 and FastMNMF2, after Sekiguchi et al. Not API: it may change in any release. */
@NullMarked
package org.hearken.core.internal.fastmnmf;

import org.jspecify.annotations.NullMarked;
