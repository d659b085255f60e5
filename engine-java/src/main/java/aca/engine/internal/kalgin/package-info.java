/** Kalgin's method as an engine: its back ends, and what they all share. */
@NullMarked
package aca.engine.internal.kalgin;

import org.jspecify.annotations.NullMarked;
