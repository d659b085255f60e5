/** Time Warp: workers run ahead on their own columns, and undo what a late message spoils. */
@NullMarked
package aca.events.internal.warp;

import org.jspecify.annotations.NullMarked;
