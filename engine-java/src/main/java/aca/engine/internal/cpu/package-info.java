/** The back end that runs domains on host threads. */
@NullMarked
package aca.engine.internal.cpu;

import org.jspecify.annotations.NullMarked;
