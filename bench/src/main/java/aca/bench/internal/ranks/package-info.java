/** Benchmarks whose ranks are separate JVMs, joined by MPJ Express over loopback. */
@NullMarked
package aca.bench.internal.ranks;

import org.jspecify.annotations.NullMarked;
