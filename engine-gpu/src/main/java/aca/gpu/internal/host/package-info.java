/** The one host driver: it lays a job out for a device, and takes it through its phases. */
@NullMarked
package aca.gpu.internal.host;

import org.jspecify.annotations.NullMarked;
