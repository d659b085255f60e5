package aca.events.internal.method;

import aca.engine.internal.spi.AgentModel;
import aca.engine.internal.spi.EngineProvider;
import aca.engine.internal.spi.Execution;
import aca.engine.internal.spi.RuleEngine;
import aca.engine.internal.spi.Saved;
import aca.engine.internal.spi.Setup;
import aca.engine.internal.state.StateSource;
import aca.events.internal.agents.Ecology;
import aca.kernels.internal.rule.Rule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code --method events}. */
public final class EventProvider implements EngineProvider {
  @Override
  public String method() {
    return "events";
  }

  @Override
  public boolean continuous() {
    return true;
  }

  @Override
  public List<Option> options() {
    return EventOptions.ALL;
  }

  @Override
  public List<AgentModel> agentModels() {
    return Ecology.ALL.stream().<AgentModel>map(EcologyModel::new).toList();
  }

  @Override
  public void check(Execution execution) {
    EventOptions.tuning(execution).check(execution.transport(), execution.trace() != null);
  }

  @Override
  public RuleEngine open(
      Rule rule, StateSource states, Setup setup, Execution execution, @Nullable Saved saved) {
    return RuleEvents.open(rule, states, setup, execution, saved);
  }
}
