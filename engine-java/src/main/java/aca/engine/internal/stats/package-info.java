/** Means of correlated samples with their errors, in memory that does not grow with a run. */
@NullMarked
package aca.engine.internal.stats;

import org.jspecify.annotations.NullMarked;
