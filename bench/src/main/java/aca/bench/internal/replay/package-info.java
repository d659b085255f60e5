/** Predicts the time that many ranks would take, by replaying a real plan under measured costs. */
@NullMarked
package aca.bench.internal.replay;

import org.jspecify.annotations.NullMarked;
