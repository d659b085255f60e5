/** Cases of Kalgin's method, and the JMH benchmark that times several of them in turn. */
@NullMarked
package aca.bench.internal.work;

import org.jspecify.annotations.NullMarked;
