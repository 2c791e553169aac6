/** FastMCTF: FastMNMF after learned transforms along frequency and time. Not API: it may change in any release. */
@NullMarked
package org.hearken.core.internal.fastmctf;

import org.jspecify.annotations.NullMarked;
