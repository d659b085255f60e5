package aca.cli.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** Holds the code to what ARCHITECTURE.md says. */
class ArchitectureTest {
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("aca");

  /** Each module's package, and those that it may use. The command and benchmarks use all. */
  private static final Map<String, List<String>> MAY_USE =
      Map.of(
          "common", List.of(),
          "kernels", List.of(),
          "engine", List.of("common", "kernels"),
          "gpu", List.of("common", "kernels", "engine"),
          "events", List.of("common", "kernels", "engine"),
          "sync", List.of("common", "kernels"),
          "devs", List.of("common", "kernels"),
          "mpi", List.of("common"),
          "reports", List.of("common"));

  @Test
  void modulesDependOneWay() {
    Set<String> modules = new TreeSet<>();
    CODE.forEach(each -> modules.add(each.getPackageName().split("\\.")[1]));
    assertThat(modules).containsAll(MAY_USE.keySet()).hasSize(MAY_USE.size() + 2);
    MAY_USE.forEach(
        (module, allowed) -> {
          List<String> others = new ArrayList<>(modules);
          others.removeAll(allowed);
          others.remove(module);
          forbid(
              "aca." + module + "..",
              others.stream().map(other -> "aca." + other + "..").toArray(String[]::new));
        });
    forbid("aca.bench..", "aca.cli..");
  }

  @Test
  void aModelKnowsNoEngineAndKalginsEngineNoModelFile() {
    String model = "aca.engine.internal.model..";
    String[] engines = {
      "aca.engine.internal.plan..",
      "aca.engine.internal.kalgin..",
      "aca.engine.internal.cpu..",
      "aca.engine.internal.serial..",
      "aca.engine.internal.exchange.."
    };
    forbid(model, engines);
    for (String engine : engines) {
      forbid(engine, model, "aca.engine.internal.run..");
    }
  }

  @Test
  void kernelsHaveNoThreadsAndNoFiles() {
    forbid("aca.kernels..", "java.util.concurrent..", "java.nio.file..", "java.net..");
  }

  @Test
  void oneClassAloneSkipsRangeChecks() {
    classes()
        .that()
        .doNotHaveSimpleName("Unchecked")
        .and()
        .resideOutsideOfPackages("aca.mpi..", "aca.bench..")
        .should()
        .onlyDependOnClassesThat()
        .doNotHaveFullyQualifiedName("sun.misc.Unsafe")
        .check(CODE);
  }

  private static void forbid(String from, String... to) {
    noClasses()
        .that()
        .resideInAPackage(from)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(to)
        .check(CODE);
  }
}
