/** Finding devices, and proving them against the serial back end. */
@NullMarked
package aca.gpu.internal;

import org.jspecify.annotations.NullMarked;
