/** The live monitor's page and its server. */
@NullMarked
package org.hearken.app.internal.monitor;

import org.jspecify.annotations.NullMarked;
