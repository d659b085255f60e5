/** How states pass from one domain to another: through logs, and between ranks in messages. */
@NullMarked
package aca.engine.internal.exchange;

import org.jspecify.annotations.NullMarked;
