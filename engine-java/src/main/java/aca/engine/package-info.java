/** The library: models, and simulations of them. */
@NullMarked
package aca.engine;

import org.jspecify.annotations.NullMarked;
