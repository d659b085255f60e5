package aca.engine.internal.kalgin;

import aca.engine.internal.plan.Counts;
import aca.kernels.internal.rule.Geometry;
import aca.kernels.internal.rule.Rule;
import org.jspecify.annotations.Nullable;

/**
 * With the first state, all that the trajectory depends on.
 *
 * @param domain its size along each axis, or null for the default
 */
public record KalginSetup(
    Geometry geometry, Rule rule, long seed, int @Nullable [] domain, Counts counts) {}
