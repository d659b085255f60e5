package aca.engine.internal.model;

import aca.engine.internal.model.expression.Expression;
import aca.engine.internal.model.expression.Formula;
import aca.engine.internal.model.expression.Formula.Constant;
import aca.engine.internal.model.expression.Formula.Variable;
import aca.engine.internal.model.expression.Node;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What an observable may see: coverages, bonds, process rates and the other observables. */
final class ObservableScope extends ModelScope {
  record Step(int slot, Formula formula) {}

  private final Map<String, Expression> own;
  private final List<String> columns;
  private final int firstValue;
  private final Map<String, Step> steps = new LinkedHashMap<>();

  /** From an entry of the census's bonds to its slot. */
  private final Map<Integer, Integer> bonds = new LinkedHashMap<>();

  ObservableScope(Context context) {
    super(context);
    own = context.definition().observables();
    columns = new ArrayList<>(own.keySet());
    states.names().forEach(state -> columns.add("coverage." + state));
    context.definition().processNames().forEach(process -> columns.add("rate." + process));
    firstValue = firstFreeSlot(context.parameters());
  }

  Observables compileAll() {
    own.forEach(this::addStep);
    return new Observables(
        List.copyOf(columns),
        own.size(),
        bonds.keySet().stream().mapToInt(Integer::intValue).toArray(),
        steps.values().toArray(Step[]::new),
        context.parameters());
  }

  private void addStep(String name, Expression expression) {
    if (!steps.containsKey(name)) {
      // An observable has one value, so it cannot see the letters of a sum that names it.
      Map<String, Integer> outer = new HashMap<>(letters);
      letters.clear();
      Formula formula = inside(name, expression);
      letters.putAll(outer);
      steps.put(name, new Step(firstValue + columns.indexOf(name), formula));
    }
  }

  @Override
  protected @Nullable Formula lookUp(String name) {
    Expression expression = own.get(name);
    if (expression != null) {
      addStep(name, expression);
    }
    return expression != null || name.contains(".") && columns.contains(name)
        ? new Variable(firstValue + columns.indexOf(name))
        : super.lookUp(name);
  }

  @Override
  protected Collection<String> names() {
    List<String> names = new ArrayList<>(super.names());
    names.addAll(columns);
    return names;
  }

  @Override
  protected @Nullable Formula apply(Node.Call call) {
    if (call.function().equals("coverage")) {
      requireOperands(call, 1, 1);
      int state = stateArgument(call, 0);
      return states.has(state) ? new Variable(firstValue + own.size() + state) : new Constant(0);
    } else if (call.function().equals("pairs")) {
      requireOperands(call, 2, 2);
      int a = stateArgument(call, 0);
      int b = stateArgument(call, 1);
      if (!states.has(a) || !states.has(b)) {
        return new Constant(0);
      }
      int entry = Math.min(a, b) * states.count() + Math.max(a, b);
      int next = firstValue + columns.size() + bonds.size();
      return new Variable(bonds.computeIfAbsent(entry, unused -> next));
    }
    return super.apply(call);
  }
}
