/** The demo's scene, and the clock that stands in for a sound card. Not API. */
@NullMarked
package org.hearken.app.internal.demo;

import org.jspecify.annotations.NullMarked;
