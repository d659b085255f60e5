/** The rule language: its parser, its functions and its compiler. */
@NullMarked
package aca.devs.internal.rules;

import org.jspecify.annotations.NullMarked;
