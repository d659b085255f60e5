/** A model as its files describe it, flattened to cell spaces, atomic models and routes. */
@NullMarked
package aca.devs.internal.model;

import org.jspecify.annotations.NullMarked;
