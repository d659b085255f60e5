/** The plain twin of every back end: one array, one update at a time. */
@NullMarked
package aca.engine.internal.serial;

import org.jspecify.annotations.NullMarked;
