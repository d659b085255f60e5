/** Section 3 of Kalgin's paper: domains, their order of updates, and what crosses their borders. */
@NullMarked
package aca.engine.internal.plan;

import org.jspecify.annotations.NullMarked;
