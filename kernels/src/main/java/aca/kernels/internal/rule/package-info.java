/** A model as data: its lattice, its placements, and the integer tables that kernels run. */
@NullMarked
package aca.kernels.internal.rule;

import org.jspecify.annotations.NullMarked;
