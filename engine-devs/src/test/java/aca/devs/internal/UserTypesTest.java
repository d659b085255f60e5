package aca.devs.internal;

import static org.assertj.core.api.Assertions.assertThat;

import aca.devs.AtomicModel;
import aca.devs.AtomicType;
import aca.devs.Setup;
import aca.devs.internal.atomic.NamedType;
import aca.devs.internal.atomic.UserTypes;
import aca.devs.internal.model.Model;
import aca.devs.internal.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

class UserTypesTest extends ModelCase {
  private static final String CLOCK =
      """
      package town;
      import aca.devs.*;
      import java.util.List;
      class Clock implements AtomicModel {
        %s
        public List<String> inputPorts() { return List.of(); }
        public List<String> outputPorts() { return List.of("out"); }
        public long timeAdvance() { return period; }
        public List<PortValue> output() { return List.of(new PortValue("out", 12)); }
        public void internal() {}
        public void external(long elapsed, List<PortValue> bag) {}
      }
      """;

  /** A type that comes compiled. */
  public static final class Listed implements AtomicType {
    @Override
    public String name() {
      return "Clock";
    }

    @Override
    public AtomicModel create(Setup setup) {
      return NamedType.BUILT_IN.get(0).create(setup);
    }
  }

  private List<AtomicType> compile(String members) {
    return UserTypes.find(
        "", List.of(TextFile.read(write("Clock.java", CLOCK.formatted(members)))));
  }

  private List<String> outputs(List<AtomicType> types, String clauses) {
    String text = "[top] components : c@clock  out : out  link : out@c out\n[c] " + clauses;
    return Run.of(Model.read(write("m.ma", text), null, types), 9).outputs();
  }

  @Test
  void aClassInAJavaFileIsATypeThatReadsItsSection() {
    List<AtomicType> types = compile("long period; Clock(Setup s) { period = s.time(\"every\"); }");
    assertThat(outputs(types, "every : 0:0:0:4")).containsExactly("4 out=12", "8 out=12");
    assertThat(refusal(() -> outputs(types, "")))
        .isEqualTo("m.ma:2: [c] needs a value for 'every'");
  }

  @Test
  void aClassNeedsNoSetup() {
    assertThat(outputs(compile("long period = 5;"), "")).containsExactly("5 out=12");
  }

  @Test
  void aCompilerErrorIsOneLineWithItsPlace() {
    assertThat(refusal(() -> compile("long period = nonsense;")))
        .startsWith("Clock.java:5: cannot find symbol");
  }

  @Test
  void typesOnTheClassPathAreFoundAsServices() throws IOException {
    Files.createDirectories(folder.resolve("META-INF/services"));
    write("META-INF/services/aca.devs.AtomicType", Listed.class.getName());
    List<AtomicType> types = UserTypes.find(folder.toString(), List.of());
    assertThat(outputs(types, "distribution : constant  value : 1")).containsExactly("0 out=0");
    write("META-INF/services/aca.devs.AtomicType", "no.Such");
    assertThat(refusal(() -> UserTypes.find(folder.toString(), List.of()))).contains("no.Such");
  }
}
