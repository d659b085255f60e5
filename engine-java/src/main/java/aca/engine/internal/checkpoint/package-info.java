/** The file from which a run goes on. */
@NullMarked
package aca.engine.internal.checkpoint;

import org.jspecify.annotations.NullMarked;
