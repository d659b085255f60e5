/** The files that a run writes as it goes. */
@NullMarked
package aca.devs.internal.output;

import org.jspecify.annotations.NullMarked;
