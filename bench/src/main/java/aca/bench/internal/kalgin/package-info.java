/** The suites for Kalgin's method on processors. */
@NullMarked
package aca.bench.internal.kalgin;

import org.jspecify.annotations.NullMarked;
