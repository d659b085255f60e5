/** The SciddicaT model of debris flows. */
@NullMarked
package aca.sync.internal.flow;

import org.jspecify.annotations.NullMarked;
