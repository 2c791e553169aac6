/** Between Java Sound's types and Hearken's. */
@NullMarked
package org.hearken.realtime.internal.sound;

import org.jspecify.annotations.NullMarked;
