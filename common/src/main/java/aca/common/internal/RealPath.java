package aca.common.internal;

import java.io.IOException;
import java.nio.file.Path;

/** Tells whether two names that a user gave stand for one file. */
public final class RealPath {
  private RealPath() {}

  /** One name for a file, through any links, even if it does not exist yet. */
  public static Path of(Path file) {
    Path whole = file.toAbsolutePath().normalize();
    try {
      return whole.toRealPath();
    } catch (IOException e) {
      Path parent = whole.getParent();
      return parent == null ? whole : of(parent).resolve(whole.getFileName());
    }
  }

  public static boolean same(Path one, Path other) {
    return of(one).equals(of(other));
  }
}
