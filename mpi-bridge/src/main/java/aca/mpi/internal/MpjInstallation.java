package aca.mpi.internal;

import aca.common.RunException;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where MPJ Express is on this machine. It is looked for at run time, never at build time. */
public record MpjInstallation(Path jar) {
  private static final Path DEBIAN_JAR = Path.of("/usr/share/java/mpj.jar");
  private static final Path DEBIAN_LOG4J = Path.of("/usr/share/java/log4j-1.2.jar");
  private static final String ADVICE =
      "install Debian's libmpj-java, or unpack MPJ Express 0.44 and set MPJ_HOME to its folder";

  public static boolean isPresent() {
    return Files.isRegularFile(jarOf(System.getenv("MPJ_HOME")));
  }

  /** The installation, or an error that says what to install. */
  public static MpjInstallation find() {
    return find(System.getenv("MPJ_HOME"));
  }

  static MpjInstallation find(@Nullable String home) {
    Path jar = jarOf(home);
    if (!Files.isRegularFile(jar)) {
      throw new RunException(
          "several ranks need MPJ Express, and there is no " + jar + ": " + ADVICE);
    }
    return new MpjInstallation(jar);
  }

  private static Path jarOf(@Nullable String home) {
    return home == null || home.isBlank() ? DEBIAN_JAR : Path.of(home, "lib", "mpj.jar");
  }

  /** A loader for MPJ alone, which keeps its static state and its log4j away from the rest. */
  ClassLoader load() throws IOException {
    List<URL> urls = new ArrayList<>(List.of(jar.toUri().toURL()));
    try (DirectoryStream<Path> beside =
        Files.newDirectoryStream(jar.resolveSibling("."), "log4j-1.2*.jar")) {
      for (Path log4j : beside) {
        urls.add(log4j.toUri().toURL());
      }
    }
    urls.add(DEBIAN_LOG4J.toUri().toURL());
    return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }

  RunException unusable(Throwable cause) {
    return new RunException(jar + " cannot be used (" + cause + "): " + ADVICE, cause);
  }
}
