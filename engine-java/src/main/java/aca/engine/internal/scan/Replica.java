package aca.engine.internal.scan;

import aca.engine.Estimate;
import aca.engine.internal.run.Outcome;
import java.util.List;
import java.util.Map;

/** One finished run of a scan. The scan's folder stores it under these names. */
record Replica(
    long seed,
    String digest,
    long updates,
    double seconds,
    Map<String, Estimate> means,
    Map<String, Double> finals,
    List<String> tooShort,
    List<String> drifting) {
  static Replica of(Outcome run) {
    return new Replica(
        run.seed(),
        run.digest(),
        run.updates(),
        run.seconds(),
        run.means(),
        run.finals(),
        run.summary().tooShort(),
        run.summary().drifting());
  }
}
