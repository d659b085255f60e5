/** What happens at one site. No threads, no files, and no public API. */
@NullMarked
package aca.kernels.internal;

import org.jspecify.annotations.NullMarked;
