/** The launching of the CUDA kernels through the driver API. */
@NullMarked
package aca.gpu.internal.cuda;

import org.jspecify.annotations.NullMarked;
