package aca.cli.internal;

import aca.common.InputException;
import aca.engine.internal.files.SnapshotFormat;
import aca.engine.internal.run.Digits;
import aca.engine.internal.run.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** What a run keeps of its lattice along the way. Its checkpoint stores these as words. */
final class PictureOptions {
  @Option(
      names = "--snapshot-every",
      paramLabel = "K",
      converter = Whole.class,
      description = "Iterations between snapshots of the lattice, in DIR/snapshots.")
  private @Nullable Long every;

  @Option(
      names = "--snapshot-every-time",
      paramLabel = "T",
      description = "The same in model time.")
  private @Nullable Double everyTime;

  @Option(
      names = "--snapshot-format",
      paramLabel = "FORMAT",
      split = ",",
      description = "npy (default), vtk, spparks (a dump) or sites; several with commas.")
  private List<SnapshotFormat> formats = new ArrayList<>();

  @Option(names = "--animate", description = "Write animation.gif, of up to 100 frames.")
  private boolean animate;

  /** The options that gave these {@link #words}. */
  static PictureOptions of(List<String> words) {
    PictureOptions options = new PictureOptions();
    new CommandLine(options)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .parseArgs(words.toArray(String[]::new));
    return options;
  }

  List<String> words() {
    List<String> words = new ArrayList<>();
    Span span = snapshots();
    if (span != null) {
      words.add(span.inTime() ? "--snapshot-every-time" : "--snapshot-every");
      words.add(Digits.brief(span.amount()));
      for (SnapshotFormat format : formats()) {
        words.addAll(List.of("--snapshot-format", format.name().toLowerCase(Locale.ROOT)));
      }
    }
    if (animate) {
      words.add("--animate");
    }
    return words;
  }

  /** Null if none are wanted. */
  @Nullable Span snapshots() {
    LengthOptions.notBoth("--snapshot-every", every, "--snapshot-every-time", everyTime);
    if (every != null) {
      return Span.iterations("--snapshot-every", every, 1);
    } else if (everyTime != null) {
      return Span.time("--snapshot-every-time", everyTime, false);
    } else if (!formats.isEmpty()) {
      throw new InputException("--snapshot-format needs --snapshot-every");
    }
    return null;
  }

  List<SnapshotFormat> formats() {
    return formats.isEmpty() ? List.of(SnapshotFormat.NPY) : formats.stream().distinct().toList();
  }

  boolean animate() {
    return animate;
  }
}
