/** Simulated rooms and scenes, for the demo and for tests. Start at {@link org.hearken.core.internal.room.Scene}. Not API. */
@NullMarked
package org.hearken.core.internal.room;

import org.jspecify.annotations.NullMarked;
