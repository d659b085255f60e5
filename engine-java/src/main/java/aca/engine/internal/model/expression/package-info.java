/** Arithmetic that users write: its parser, and its compiler to formulas. */
@NullMarked
package aca.engine.internal.model.expression;

import org.jspecify.annotations.NullMarked;
