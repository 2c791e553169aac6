/** Files in general: refusing bad ones, writing them whole, reading typed text. Not API. */
@NullMarked
package org.hearken.core.internal.io;

import org.jspecify.annotations.NullMarked;
