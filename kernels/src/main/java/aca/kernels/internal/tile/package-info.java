/** A domain's states in packed form, and the CPU kernels that update them. */
@NullMarked
package aca.kernels.internal.tile;

import org.jspecify.annotations.NullMarked;
