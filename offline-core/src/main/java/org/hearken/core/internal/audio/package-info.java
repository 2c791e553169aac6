/** Audio files and pipes. Start at {@link org.hearken.core.internal.audio.AudioFiles}. Not API. */
@NullMarked
package org.hearken.core.internal.audio;

import org.jspecify.annotations.NullMarked;
