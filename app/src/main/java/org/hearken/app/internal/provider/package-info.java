/** Hearken as a microphone of Java Sound. */
@NullMarked
package org.hearken.app.internal.provider;

import org.jspecify.annotations.NullMarked;
