/** Blind separation of whole recordings. Start at {@link org.hearken.core.Separator}. */
@NullMarked
package org.hearken.core;

import org.jspecify.annotations.NullMarked;
