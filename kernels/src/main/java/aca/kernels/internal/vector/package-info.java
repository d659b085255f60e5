/** Code that needs the incubating Vector API, loaded only where that is present. */
@NullMarked
package aca.kernels.internal.vector;

import org.jspecify.annotations.NullMarked;
