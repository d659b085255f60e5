/**
 * Models whose sites keep their own clocks: write an {@link aca.events.EventModel}, and run it with
 * {@link aca.events.EventRun}.
 */
@NullMarked
package aca.events;

import org.jspecify.annotations.NullMarked;
