/** What {@code --method events} and the agent models give the run loop. */
@NullMarked
package aca.events.internal.method;

import org.jspecify.annotations.NullMarked;
