/** Lattices in the files of other tools: first states to read, and snapshots to write. */
@NullMarked
package aca.engine.internal.files;

import org.jspecify.annotations.NullMarked;
