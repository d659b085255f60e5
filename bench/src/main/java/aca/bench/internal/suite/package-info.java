/** What a suite is written against: JMH trials go in, and figures with errors come out. */
@NullMarked
package aca.bench.internal.suite;

import org.jspecify.annotations.NullMarked;
