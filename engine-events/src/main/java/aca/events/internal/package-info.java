/** The sites, clocks and events that all engines share, and the sequential engine. */
@NullMarked
package aca.events.internal;

import org.jspecify.annotations.NullMarked;
