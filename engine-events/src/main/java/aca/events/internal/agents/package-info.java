/** The built-in models of creatures. */
@NullMarked
package aca.events.internal.agents;

import org.jspecify.annotations.NullMarked;
