/** The results folder: its page, CSV, plots and stored sections. */
@NullMarked
package aca.bench.internal.results;

import org.jspecify.annotations.NullMarked;
