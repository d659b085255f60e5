/** Atomic Parallel DEVS models written in Java, for use in CD++ model files. */
@NullMarked
package aca.devs;

import org.jspecify.annotations.NullMarked;
