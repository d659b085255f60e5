package aca.devs.internal.atomic;

import aca.devs.AtomicModel;
import aca.devs.AtomicType;
import aca.devs.Setup;
import java.util.List;
import java.util.function.Function;

/** The atomic types that come with CD++, with its ports and parameters. */
public record BuiltIn(String name, Function<Setup, AtomicModel> constructor) implements AtomicType {
  public static final List<AtomicType> ALL =
      List.of(
          new BuiltIn("Generator", Generator::counting),
          new BuiltIn("ConstGenerator", Generator::constant),
          new BuiltIn("Queue", Queue::new),
          new BuiltIn("CPU", Cpu::new),
          new BuiltIn("Transducer", Transducer::new));

  @Override
  public AtomicModel create(Setup setup) {
    return constructor.apply(setup);
  }
}
