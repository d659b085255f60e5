/** The Parallel DEVS simulator, on threads and ranks. */
@NullMarked
package aca.devs.internal.run;

import org.jspecify.annotations.NullMarked;
