/**
 * Synchronous automata: define an {@link aca.sync.Automaton}, run it as a {@link
 * aca.sync.Simulation}.
 */
@NullMarked
package aca.sync;

import org.jspecify.annotations.NullMarked;
