/** The two ways a job fails, and the transport between ranks. */
@NullMarked
package aca.common;

import org.jspecify.annotations.NullMarked;
