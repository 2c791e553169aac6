/** What the commands that run on devices share. */
@NullMarked
package org.hearken.app.internal.live;

import org.jspecify.annotations.NullMarked;
