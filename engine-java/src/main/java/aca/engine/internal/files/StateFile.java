package aca.engine.internal.files;

import aca.common.InputException;
import aca.common.internal.grid.TextLines;
import aca.engine.internal.files.StateArray.Layout;
import aca.engine.internal.state.StateSource;
import aca.kernels.internal.rule.Geometry;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A first state from a file, whose format is told by its content. Opening checks every site. */
public final class StateFile {
  private final Path file;
  private final int sitesPerCell;
  private final List<String> notices = new ArrayList<>();
  private final StateArray array;

  private StateFile(Path file, List<String> stateNames, int sitesPerCell) {
    this.file = file;
    this.sitesPerCell = sitesPerCell;
    StateValues values = new StateValues(stateNames);
    String start = start(file);
    if (start.startsWith(NpyFile.MAGIC)) {
      array = NpyFile.read(file, values);
    } else if (start.startsWith("\u0089PNG")) {
      if (ModuleLayer.boot().findModule("java.desktop").isEmpty()) {
        throw new InputException("this Java cannot read " + file + ": it lacks java.desktop");
      }
      array = PngFile.read(file, stateNames.size(), notices::add);
    } else if (start.startsWith("PK\3\4")) {
      throw new InputException(
          file + " is a zip archive, as .npz and .xlsx files are; save it as .npy or CSV");
    } else if (start.startsWith("\u00ff\u00d8")) {
      throw new InputException(file + " is a JPEG, which blurs states; save it as PNG");
    } else if (SpparksFile.recognises(file)) {
      array = SpparksFile.read(file, stateNames.size(), notices::add);
    } else {
      array = TextGridFile.read(file, values, notices::add);
    }
    if (values.spins()) {
      notices.add("-1 is read as %s, and 1 as %s".formatted(stateNames.get(0), stateNames.get(1)));
    }
  }

  public static StateFile open(Path file, List<String> stateNames, int sitesPerCell) {
    return new StateFile(file, stateNames, sitesPerCell);
  }

  /** How the file was understood, where it could have meant something else. */
  public List<String> notices() {
    return notices.stream().map(notice -> file + ": " + notice).toList();
  }

  /** The cells along x, y and z of the lattice that the file fills, for when no size is given. */
  public List<Integer> cells(int dimensions) {
    List<Long> cells = new ArrayList<>(array.shape());
    if (array.layout() == Layout.AXES && sitesPerCell > 1) {
      cells = cells.get(0) == sitesPerCell ? cells.subList(1, cells.size()) : List.of();
    } else if (array.layout() != Layout.AXES) {
      long width = array.length(0) / sitesPerCell;
      cells.set(0, width);
      if (dimensions == 3 && cells.size() == 2 && array.length(1) == width * width) {
        cells = List.of(width, width, width);
      }
    }
    cells = cells.size() > dimensions ? withoutOnes(cells) : cells;
    if (cells.size() != dimensions
        || cells.stream().reduce((long) sitesPerCell, (a, b) -> a * b) != array.size()
        || cells.stream().anyMatch(length -> length > Geometry.MAX_CELLS_ON_AXIS)) {
      throw new InputException(
          "%s holds %s sites, which does not tell the size of a %dD lattice%s; give --size"
              .formatted(file, text(array.shape()), dimensions, ofCells()));
    }
    return cells.stream().map(Long::intValue).toList();
  }

  /** The states, once the file is seen to fit the lattice. */
  public StateSource source(Geometry geometry) {
    long x = geometry.cells(0);
    long y = geometry.cells(1);
    long z = geometry.cells(2);
    long row = x * sitesPerCell;
    List<Long> held = withoutOnes(array.shape());
    if (Stream.of(
            List.of((long) sitesPerCell, x, y, z),
            List.of(row, y, z),
            List.of(row, y * z),
            List.of(geometry.sites()))
        .anyMatch(shape -> withoutOnes(shape).equals(held))) {
      return array.source();
    }
    if (array.layout() == Layout.PIXELS
        && array.length(0) % row == 0
        && array.length(1) % (y * z) == 0) {
      return PngFile.shrink(file, array, (int) row, (int) (y * z)).source();
    }
    List<Long> size = List.of(x, y, z).subList(0, geometry.dimensions());
    throw new InputException(
        "%s holds %s sites%s, but the lattice is %s%s"
            .formatted(file, text(array.shape()), array.hint(), text(size), ofCells()));
  }

  private String ofCells() {
    return sitesPerCell == 1 ? "" : " with " + sitesPerCell + " sites in a cell";
  }

  private static List<Long> withoutOnes(List<Long> shape) {
    return shape.stream().filter(length -> length != 1).toList();
  }

  private static String text(List<Long> shape) {
    return shape.stream().map(String::valueOf).collect(Collectors.joining("x"));
  }

  private static String start(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new InputException(file + " is a folder or a pipe, not a file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(8), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      throw TextLines.unreadable(file, e);
    }
  }
}
