package aca.devs.internal.atomic;

import aca.devs.AtomicModel;
import aca.devs.AtomicType;
import aca.devs.Setup;
import java.util.List;
import java.util.function.Function;

/** An atomic type that is no more than a name and a constructor. */
public record NamedType(String name, Function<Setup, AtomicModel> constructor)
    implements AtomicType {
  /** The types that come with CD++, with its ports and parameters. */
  public static final List<AtomicType> BUILT_IN =
      List.of(
          new NamedType("Generator", Generator::counting),
          new NamedType("ConstGenerator", Generator::constant),
          new NamedType("Queue", Queue::new),
          new NamedType("CPU", Cpu::new),
          new NamedType("Transducer", Transducer::new));

  @Override
  public AtomicModel create(Setup setup) {
    return constructor.apply(setup);
  }
}
