/** Spectrograms, and real values and small matrices over their bins. Not API: it may change in any release. */
@NullMarked
package org.hearken.core.internal.field;

import org.jspecify.annotations.NullMarked;
