/** Host threads that work in step. */
@NullMarked
package aca.engine.internal.threads;

import org.jspecify.annotations.NullMarked;
