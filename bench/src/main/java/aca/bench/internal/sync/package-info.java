/** Benchmarks of the synchronous engine on a debris flow. */
@NullMarked
package aca.bench.internal.sync;

import org.jspecify.annotations.NullMarked;
