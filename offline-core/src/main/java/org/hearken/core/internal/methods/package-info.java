/** The list of batch methods. Not API: it may change in any release. */
@NullMarked
package org.hearken.core.internal.methods;

import org.jspecify.annotations.NullMarked;
