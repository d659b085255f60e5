/** The ranks that benchmarks run on: JVMs on this machine, or those of a cluster's job. */
@NullMarked
package aca.bench.internal.ranks;

import org.jspecify.annotations.NullMarked;
