/** The suite for OpenCL and CUDA devices. */
@NullMarked
package aca.bench.internal.gpu;

import org.jspecify.annotations.NullMarked;
