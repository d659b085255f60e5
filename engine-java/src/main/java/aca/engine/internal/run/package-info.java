/** Drives an engine through a run: samples, schedules, checkpoints and the run folder. */
@NullMarked
package aca.engine.internal.run;

import org.jspecify.annotations.NullMarked;
