/** From the bytes of a model file to its sections, clauses and words. */
@NullMarked
package aca.devs.internal.text;

import org.jspecify.annotations.NullMarked;
