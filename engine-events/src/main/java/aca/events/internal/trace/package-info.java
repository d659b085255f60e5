/** Files of committed events, and the parallelism inherent in them. */
@NullMarked
package aca.events.internal.trace;

import org.jspecify.annotations.NullMarked;
