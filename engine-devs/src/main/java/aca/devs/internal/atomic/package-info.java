/** The built-in atomic models. */
@NullMarked
package aca.devs.internal.atomic;

import org.jspecify.annotations.NullMarked;
