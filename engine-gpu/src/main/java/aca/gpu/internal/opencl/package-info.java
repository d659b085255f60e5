/** The kernel for OpenCL devices, which Aparapi translates from Java, and its launching. */
@NullMarked
package aca.gpu.internal.opencl;

import org.jspecify.annotations.NullMarked;
