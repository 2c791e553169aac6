/** All that a preset puts between the microphones and the output. */
@NullMarked
package org.hearken.app.internal.chain;

import org.jspecify.annotations.NullMarked;
