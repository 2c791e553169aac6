/** What the audio thread and the learner share: sizes, sound one way, filters the other. Not API. */
@NullMarked
package org.hearken.realtime.internal.link;

import org.jspecify.annotations.NullMarked;
