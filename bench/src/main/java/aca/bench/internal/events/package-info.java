/** Benchmarks of rejection-free runs and of Time Warp. */
@NullMarked
package aca.bench.internal.events;

import org.jspecify.annotations.NullMarked;
