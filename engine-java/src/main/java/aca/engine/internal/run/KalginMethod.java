package aca.engine.internal.run;

import aca.common.InputException;
import aca.engine.internal.exchange.Traffic;
import aca.engine.internal.kalgin.Backends;
import aca.engine.internal.kalgin.Hardware;
import aca.engine.internal.kalgin.KalginEngine;
import aca.engine.internal.kalgin.KalginSetup;
import aca.engine.internal.plan.Counts;
import aca.engine.internal.spi.EngineProvider;
import aca.engine.internal.spi.Execution;
import aca.engine.internal.spi.Facts;
import aca.engine.internal.spi.RuleEngine;
import aca.engine.internal.spi.Saved;
import aca.engine.internal.spi.Setup;
import aca.engine.internal.state.Census;
import aca.engine.internal.state.StateSink;
import aca.engine.internal.state.StateSource;
import aca.kernels.internal.rule.Rule;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Kalgin's engine as the run loop sees every engine. */
final class KalginMethod implements EngineProvider {
  static final String NAME = "kalgin";

  private static final String SERIAL = "serial";

  @Override
  public String method() {
    return NAME;
  }

  @Override
  public boolean continuous() {
    return false;
  }

  @Override
  public void check(Execution execution) {
    String backend = execution.backend();
    if (execution.trace() != null && !backend.equals(SERIAL) && !backend.equals(Backends.AUTO)) {
      throw new InputException("--trace needs --backend serial");
    }
    if (execution.device() != null && (backend.equals(SERIAL) || backend.equals("cpu"))) {
      throw new InputException("--backend " + backend + " has no devices; leave out --device");
    }
  }

  @Override
  public RuleEngine open(
      Rule rule, StateSource states, Setup setup, Execution execution, @Nullable Saved saved) {
    if (execution.trace() != null && execution.transport().size() > 1) {
      throw new InputException("--trace needs --backend serial, which runs on one rank");
    }
    TraceFile trace = execution.trace() == null ? null : new TraceFile(execution.trace());
    if (trace != null && execution.backend().equals(Backends.AUTO)) {
      execution.notices().accept("back end serial, since only it can trace");
    }
    KalginEngine engine =
        KalginEngine.open(
            new KalginSetup(
                setup.geometry(),
                rule,
                setup.seed(),
                setup.domain(),
                setup.exactCounts() ? Counts.EXACT : Counts.NORMAL),
            new Hardware(
                trace == null ? execution.backend() : SERIAL,
                execution.threads(),
                execution.device(),
                execution.transport(),
                execution.notices()),
            states,
            trace);
    if (trace != null) {
      try {
        trace.begin();
      } catch (InputException e) {
        engine.close();
        throw e;
      }
    }
    return new Open(
        engine, execution.threads(), trace, saved == null ? 0 : (long) saved.iteration());
  }

  private static final class Open implements RuleEngine {
    private final KalginEngine engine;
    private final int threads;
    private final @Nullable TraceFile trace;
    private long done;
    private long updates;

    Open(KalginEngine engine, int threads, @Nullable TraceFile trace, long done) {
      this.engine = engine;
      this.threads = engine.backend().equals(SERIAL) ? 1 : threads;
      this.trace = trace;
      this.done = done;
    }

    @Override
    public void advanceTo(double iteration) {
      for (long last = (long) iteration; done < last; done++) {
        engine.iterate(done);
      }
    }

    @Override
    public void setRule(Rule rule) {
      engine.setRule(rule);
    }

    @Override
    public Census census(boolean bonds) {
      return engine.census(bonds);
    }

    @Override
    public boolean faulted() {
      return engine.faulted();
    }

    @Override
    public void export(StateSink sink) {
      engine.export(sink);
    }

    @Override
    public Facts facts() {
      updates += engine.takeUpdates();
      Traffic traffic = engine.traffic();
      Map<String, Long> exchange = new LinkedHashMap<>();
      exchange.put("messages", traffic.messages());
      exchange.put("states", traffic.states());
      exchange.put("bytes", traffic.bytes());
      Map<String, Map<String, Long>> counts = new LinkedHashMap<>(Map.of("exchange", exchange));
      Map<String, Long> device = engine.deviceCounts();
      if (!device.isEmpty()) {
        counts.put("gpu", new LinkedHashMap<>(device));
      }
      return new Facts(
          engine.backend(), engine.device(), threads, engine.domain(), updates, counts);
    }

    @Override
    public void close() {
      try (trace) {
        engine.close();
      }
    }
  }
}
