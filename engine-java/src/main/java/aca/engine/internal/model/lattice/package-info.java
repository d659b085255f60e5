/** Unit cells, with the neighbours and rotations that follow from their geometry. */
@NullMarked
package aca.engine.internal.model.lattice;

import org.jspecify.annotations.NullMarked;
