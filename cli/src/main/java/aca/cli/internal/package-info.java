/** The aca command. Its options and output are the public interface; these classes are not. */
@NullMarked
package aca.cli.internal;

import org.jspecify.annotations.NullMarked;
