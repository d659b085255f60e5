package aca.bench.internal.results;

import aca.bench.internal.jmh.JmhBench;
import aca.bench.internal.yardstick.Yardstick;
import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The hardware and software that figures were measured on. It names no host and no user. */
public final class Machine {
  private static final String LOOP = "in-cache loop";
  private static final String UNKNOWN = "unknown";

  private Machine() {}

  public static Map<String, String> describe(String version, Yardstick yardstick, int ranks) {
    List<String> processor = lines("/proc/cpuinfo");
    long memory =
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
    Map<String, String> machine = new LinkedHashMap<>();
    machine.put("processor", field(processor, "model name"));
    machine.put("logical cores", Integer.toString(Runtime.getRuntime().availableProcessors()));
    machine.put("features", features(field(processor, "(flags|Features)")));
    machine.put("caches", caches());
    machine.put("memory", Math.round(memory / 0x1p30) + " GiB");
    if (ranks > 1) {
      machine.put("job", ranks + " ranks; the other rows are rank 0's");
    }
    machine.put("system", properties("os.name", "os.arch"));
    machine.put("JVM", properties("java.vm.name", "java.runtime.version", "java.vendor"));
    machine.put("JVM options", String.join(" ", JmhBench.jvmOptions()));
    machine.put("engine", version);
    machine.put(LOOP, yardstick.description());
    return machine;
  }

  static boolean lacksC(Map<String, String> machine) {
    return !machine.getOrDefault(LOOP, "").startsWith("in C");
  }

  private static String properties(String... names) {
    return Stream.of(names).map(System::getProperty).collect(Collectors.joining(", "));
  }

  private static String features(String flags) {
    String notable =
        Stream.of(flags.split(" "))
            .filter(List.of("avx2", "avx512f", "asimd", "sve", "hypervisor")::contains)
            .collect(Collectors.joining(", "));
    return notable.isEmpty() ? UNKNOWN : notable.replace("hypervisor", "virtual machine");
  }

  private static String caches() {
    List<String> caches = new ArrayList<>();
    for (int index = 0; ; index++) {
      String folder = "/sys/devices/system/cpu/cpu0/cache/index" + index;
      List<String> level = lines(folder + "/level");
      if (level.isEmpty()) {
        return caches.isEmpty() ? UNKNOWN : String.join(", ", caches);
      } else if (!lines(folder + "/type").contains("Instruction")) {
        caches.add("L" + level.get(0) + " " + String.join("", lines(folder + "/size")));
      }
    }
  }

  private static String field(List<String> lines, String name) {
    return lines.stream()
        .filter(line -> line.matches(name + "\\s*:.*"))
        .map(line -> line.substring(line.indexOf(':') + 1).strip())
        .findFirst()
        .orElse(UNKNOWN);
  }

  /** None on a system without the file. */
  private static List<String> lines(String file) {
    try {
      return Files.readAllLines(Path.of(file));
    } catch (IOException e) {
      return List.of();
    }
  }
}
