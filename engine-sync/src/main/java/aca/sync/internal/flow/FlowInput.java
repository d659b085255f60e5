package aca.sync.internal.flow;

import aca.common.InputException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The two grids that start a debris flow, checked against each other.
 *
 * @param header the terrain's, or else the source's; null if both are plain
 */
public record FlowInput(Landslide slide, @Nullable EsriHeader header) {
  public static FlowInput read(Path demFile, Path sourceFile) {
    GridFile dem = GridFile.read(demFile);
    GridFile source = GridFile.read(sourceFile);
    if (dem.width() != source.width() || dem.height() != source.height()) {
      int row = dem.width() != source.width() ? 0 : Math.min(dem.height(), source.height() - 1);
      throw InputException.at(
          sourceFile,
          source.lines()[row],
          "row %d: the grids differ in shape: this has %d rows of %d columns, and %s has %d rows of %d"
              .formatted(
                  row + 1, source.height(), source.width(), demFile, dem.height(), dem.width()));
    }
    EsriHeader header = dem.header() == null ? source.header() : dem.header();
    if (header != null && source.header() != null && !header.coincides(source.header())) {
      throw new InputException(
          sourceFile
              + " and "
              + demFile
              + " differ in position or cell size; resample one onto the other");
    }
    double[] thickness = source.values();
    for (int cell = 0; cell < thickness.length; cell++) {
      if (thickness[cell] < 0) {
        throw source.error(cell, "negative thickness " + EsriHeader.text(thickness[cell]));
      } else if (thickness[cell] > 0 && Double.isNaN(dem.values()[cell])) {
        throw source.error(cell, "debris lies where " + demFile + " has no data");
      } else if (Double.isNaN(thickness[cell])) {
        thickness[cell] = 0;
      }
    }
    return new FlowInput(new Landslide(dem.width(), dem.height(), dem.values(), thickness), header);
  }

  /** Whether the terrain has the usual mark for no data without a header that makes it one. */
  public boolean hasUndeclaredNoData() {
    for (double altitude : slide.altitude()) {
      if (altitude == EsriHeader.USUAL_NO_DATA) {
        return true;
      }
    }
    return false;
  }
}
