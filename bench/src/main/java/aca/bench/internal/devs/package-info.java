/** Troccoli and Wainer's heat diffusion: speed, memory, threads and quanta. */
@NullMarked
package aca.bench.internal.devs;

import org.jspecify.annotations.NullMarked;
