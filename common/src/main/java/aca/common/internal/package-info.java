/** Helpers that the engines share. Not public API. */
@NullMarked
package aca.common.internal;

import org.jspecify.annotations.NullMarked;
