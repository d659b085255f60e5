/** Reads a model file and compiles it to a rule, observables and a first state. */
@NullMarked
package aca.engine.internal.model;

import org.jspecify.annotations.NullMarked;
