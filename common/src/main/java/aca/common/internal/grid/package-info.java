/** Grids as people save them. Not public API. */
@NullMarked
package aca.common.internal.grid;

import org.jspecify.annotations.NullMarked;
