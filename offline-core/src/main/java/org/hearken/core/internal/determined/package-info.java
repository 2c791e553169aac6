/** ILRMA and AuxIVA, which find one component for each microphone. Not API: it may change in any release. */
@NullMarked
package org.hearken.core.internal.determined;

import org.jspecify.annotations.NullMarked;
