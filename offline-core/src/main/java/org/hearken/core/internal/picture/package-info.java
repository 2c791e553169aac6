/** Pictures of sound. Start at {@link org.hearken.core.internal.picture.Figure}. Not API. */
@NullMarked
package org.hearken.core.internal.picture;

import org.jspecify.annotations.NullMarked;
