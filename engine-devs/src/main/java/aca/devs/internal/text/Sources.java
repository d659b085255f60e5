package aca.devs.internal.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The files that make up one model, and the warnings that reading them gave. */
public final class Sources {
  private static final int MAX_WARNINGS = 20;

  private final List<TextFile> files = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  /** Reads a file named on the command line. The first is the model file. */
  public TextFile read(Path path) {
    return keep(TextFile.read(path));
  }

  /** Reads a file that the model file names. */
  public TextFile read(Word name) {
    return read(files.get(0), name);
  }

  TextFile read(TextFile from, Word name) {
    return keep(from.named(name));
  }

  private TextFile keep(TextFile file) {
    files.add(file);
    return file;
  }

  public void warn(Place place, String remark) {
    warnings.add(warnings.size() < MAX_WARNINGS ? place.say(remark) : "more warnings are left out");
  }

  public List<TextFile> files() {
    return List.copyOf(files);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}
