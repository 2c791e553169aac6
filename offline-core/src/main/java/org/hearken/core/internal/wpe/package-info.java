/** Dereverberation by weighted prediction error. Not API: it may change in any release. */
@NullMarked
package org.hearken.core.internal.wpe;

import org.jspecify.annotations.NullMarked;
