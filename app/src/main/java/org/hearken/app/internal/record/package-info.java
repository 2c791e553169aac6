/** Keeps takes on disk, off the audio thread. */
@NullMarked
package org.hearken.app.internal.record;

import org.jspecify.annotations.NullMarked;
