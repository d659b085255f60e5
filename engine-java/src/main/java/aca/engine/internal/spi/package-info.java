/** What an engine gives the run loop, so that it gets samples, schedules, restarts and scans. */
@NullMarked
package aca.engine.internal.spi;

import org.jspecify.annotations.NullMarked;
