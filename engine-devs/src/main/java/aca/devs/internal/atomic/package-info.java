/** The built-in atomic models, and the loading of users' own. */
@NullMarked
package aca.devs.internal.atomic;

import org.jspecify.annotations.NullMarked;
