/** Many runs over parameters, sizes and replicas. */
@NullMarked
package aca.engine.internal.scan;

import org.jspecify.annotations.NullMarked;
