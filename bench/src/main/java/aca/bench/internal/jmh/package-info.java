/** Runs trials with JMH. */
@NullMarked
package aca.bench.internal.jmh;

import org.jspecify.annotations.NullMarked;
