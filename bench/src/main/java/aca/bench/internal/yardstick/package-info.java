/** The textbook loop, which speeds are stated as shares of. */
@NullMarked
package aca.bench.internal.yardstick;

import org.jspecify.annotations.NullMarked;
