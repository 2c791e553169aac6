/** MNMF with fixed direction kernels: full, tri-diagonal or diagonal. Not API: it may change in any release. */
@NullMarked
package org.hearken.core.internal.wavenumber;

import org.jspecify.annotations.NullMarked;
