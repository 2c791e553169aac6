/** What the commands share: options, reports and the terminal. Not API. */
@NullMarked
package org.hearken.app.internal.cli;

import org.jspecify.annotations.NullMarked;
