package aca.devs.internal;

import static org.assertj.core.api.Assertions.assertThat;

import aca.devs.internal.model.Model;
import aca.devs.internal.model.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random spaces, against a simulator that looks at every cell and neighbour in every round. */
class PlainTwinTest extends ModelCase {
  private static final int UNTIL = 14;
  private static final int STATES = 5;
  private static final int OUTSIDE = 3;

  private record Due(int time, int cell, int value) {}

  private int[] sizes = {};
  private final List<int[]> offsets = new ArrayList<>();
  private boolean wrapped;
  private boolean inertial;
  private int[] values = {};
  private long evaluations;

  static IntStream seeds() {
    return IntStream.range(0, 60);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theEngineAgreesWithThePlainSimulator(int seed) {
    Random random = new Random(7919L * seed + 1);
    int axes = 2 + seed % 3;
    sizes = random.ints(axes, 1, new int[] {30, 9, 6}[axes - 2]).toArray();
    wrapped = seed % 2 == 0;
    inertial = seed % 4 < 2;
    offsets.add(new int[axes]);
    for (int more = 1 + random.nextInt(4); more > 0; more--) {
      offsets.add(random.ints(axes, -2, 3).toArray());
    }
    values = new int[Arrays.stream(sizes).reduce(1, (a, b) -> a * b)];
    Arrays.setAll(values, cell -> random.nextInt(20) == 0 ? random.nextInt(STATES) : 0);
    Model model = model();

    simulate();
    Run run = Run.of(model, UNTIL);
    assertThat(run.values()).isEqualTo(Arrays.stream(values).asDoubleStream().toArray());
    assertThat(run.result().evaluations()).isEqualTo(evaluations);
    Run.shared(model, UNTIL, 1 + random.nextInt(3), 1 + random.nextInt(3)).assertSameAs(run);
  }

  private Model model() {
    write("m.map", Arrays.stream(values).mapToObj(v -> v + "\n").collect(Collectors.joining()));
    List<String> names = offsets.stream().map(Shape::format).toList();
    String sum =
        names.stream()
            .map(name -> "if(isUndefined(%s), %d, %s)".formatted(name, OUTSIDE, name))
            .collect(Collectors.joining(" + "));
    return read(
        """
        [top] components : m
        [m] type : cell  dim : %s  delay : %s  border : %s  neighbors : %s
        defaultDelayTime : 1  initialValue : 0  initialMapValue : m.map  localTransition : r
        [r] rule : { remainder(%s, %d) } { 1 + remainder(%s, 4) } { t }
        """
            .formatted(
                Shape.format(sizes),
                inertial ? "inertial" : "transport",
                wrapped ? "wrapped" : "nowrapped",
                String.join(" ", names),
                sum,
                STATES,
                sum));
  }

  private void simulate() {
    List<Due> waiting = new ArrayList<>();
    int[] scheduled = values.clone();
    IntStream.range(0, values.length).forEach(cell -> waiting.add(new Due(0, cell, values[cell])));
    for (int time = 0; time <= UNTIL; time++) {
      boolean[] published = publish(time, waiting);
      for (int cell = 0; cell < values.length; cell++) {
        int own = cell;
        int[] neighbors = offsets.stream().mapToInt(offset -> neighbor(own, offset)).toArray();
        if (Arrays.stream(neighbors).anyMatch(other -> other >= 0 && published[other])) {
          evaluations++;
          int sum = Arrays.stream(neighbors).map(n -> n < 0 ? OUTSIDE : values[n]).sum();
          if (sum % STATES != (inertial ? scheduled : values)[cell]) {
            scheduled[cell] = sum % STATES;
            waiting.removeIf(due -> inertial && due.cell() == own);
            waiting.add(new Due(time + 1 + sum % 4, cell, sum % STATES));
          }
        }
      }
    }
  }

  private boolean[] publish(int time, List<Due> waiting) {
    boolean[] published = new boolean[values.length];
    for (Due due : waiting) {
      if (due.time() == time) {
        values[due.cell()] = due.value();
        published[due.cell()] = true;
      }
    }
    waiting.removeIf(due -> due.time() == time);
    return published;
  }

  private int neighbor(int cell, int[] offset) {
    int neighbor = 0;
    for (int axis = sizes.length - 1, stride = 1; axis >= 0; stride *= sizes[axis--]) {
      int coordinate = cell / stride % sizes[axis] + offset[axis];
      if (!wrapped && (coordinate < 0 || coordinate >= sizes[axis])) {
        return -1;
      }
      neighbor += Math.floorMod(coordinate, sizes[axis]) * stride;
    }
    return neighbor;
  }
}
