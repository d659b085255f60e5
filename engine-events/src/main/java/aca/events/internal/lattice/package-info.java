/** Model files as event models: rejection-free runs. */
@NullMarked
package aca.events.internal.lattice;

import org.jspecify.annotations.NullMarked;
