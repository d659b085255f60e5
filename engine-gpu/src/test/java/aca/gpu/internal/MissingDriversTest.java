package aca.gpu.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MissingDriversTest {
  private static List<String> probe(ProcessBuilder java) {
    return Child.run(java).lines().toList();
  }

  @Test
  void withoutDevicesANamedBackendSaysWhatToDoAndAutoSaysWhyItTakesTheCpu(@TempDir Path empty) {
    ProcessBuilder java = Child.java(Probe.class.getName(), "cuda,opencl,auto");
    java.environment().put("OCL_ICD_VENDORS", empty.toString());
    java.environment().put("CUDA_VISIBLE_DEVICES", "-1");
    List<String> lines = probe(java);
    assertThat(lines).hasSize(4).endsWith(Probe.MATCHES);
    assertThat(lines.get(0))
        .matches("no NVIDIA driver; install .*|no CUDA device; .*|JCuda has no .*");
    assertThat(lines.get(1)).matches("no OpenCL .*; install .*");
    assertThat(lines.get(2)).matches("back end cpu \\(cuda: [^;]+; opencl: no OpenCL [^;]+\\)");
  }

  @Test
  void onAPlatformWithNoNativeLibrariesTheCpuStillRuns() {
    List<String> lines =
        probe(Child.java("-Dos.name=FreeBSD", Probe.class.getName(), "cuda,opencl,auto"));
    assertThat(lines).hasSize(4).endsWith(Probe.MATCHES);
    assertThat(lines.get(0)).startsWith("JCuda has no library for FreeBSD");
    assertThat(lines.get(1)).startsWith("no OpenCL library");
    assertThat(lines.get(2)).startsWith("back end cpu (");
  }
}
