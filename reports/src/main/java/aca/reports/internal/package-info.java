/** Plots, pictures and self-contained pages. Not public API. */
@NullMarked
package aca.reports.internal;

import org.jspecify.annotations.NullMarked;
