/** The embeddable live processor. Start at {@link org.hearken.realtime.Enhancer}. */
@NullMarked
package org.hearken.realtime;

import org.jspecify.annotations.NullMarked;
