/** The program behind {@code aca bench}: it runs the suites, and writes the results folder. */
@NullMarked
package aca.bench.internal;

import org.jspecify.annotations.NullMarked;
