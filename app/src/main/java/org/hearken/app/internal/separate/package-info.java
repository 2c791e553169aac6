/** The parts of {@code hearken separate}. Not API: it may change in any release. */
@NullMarked
package org.hearken.app.internal.separate;

import org.jspecify.annotations.NullMarked;
