/** The command line: one class for each command. */
@NullMarked
package org.hearken.app;

import org.jspecify.annotations.NullMarked;
