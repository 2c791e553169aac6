/** What runs on the audio thread. Nothing here allocates, locks or waits after construction. Not API. */
@NullMarked
package org.hearken.realtime.internal.audio;

import org.jspecify.annotations.NullMarked;
