package aca.devs.internal.output;

import aca.devs.internal.model.CellSpace;
import aca.devs.internal.run.Observer;
import aca.devs.internal.text.Times;
import aca.devs.internal.text.Values;
import java.util.List;
import java.util.function.Consumer;

/** CD++'s log, with the lines that its viewers read: those of output (Y) messages. */
public final class MessageLog implements Observer {
  private static final int VALUE_WIDTH = 12;

  /** The two forms that CD++ has had. */
  public enum Style {
    /** The sequential simulator's. */
    CLASSIC("Mensaje Y / ", " para "),
    /** That of CD++ 3 and later. */
    PARALLEL("0 / L / Y / ", " / ");

    private final String start;
    private final String to;

    Style(String start, String to) {
      this.start = start;
      this.to = to;
    }
  }

  private final List<CellSpace> spaces;
  private final Style style;
  private final Consumer<String> out;

  /** Each space's number. Its cells follow it; the root is 0 and top is 1. */
  private final int[] ids;

  /**
   * @param out takes each line, without its end
   */
  public MessageLog(List<CellSpace> spaces, Style style, Consumer<String> out) {
    this.spaces = spaces;
    this.style = style;
    this.out = out;
    ids = new int[spaces.size()];
    for (int space = 0, id = 2; space < ids.length; id += 1 + spaces.get(space++).cells()) {
      ids[space] = id;
    }
  }

  @Override
  public boolean followsCells() {
    return true;
  }

  @Override
  public void published(long time, int index, int slot, double value) {
    CellSpace space = spaces.get(index);
    int cell = space.cellOf(slot);
    String from = processor(space.cellName(cell), ids[index] + 1 + cell);
    write(
        time,
        from,
        space.outputPort(space.planeOf(slot)),
        value,
        processor(space.name(), ids[index]));
  }

  @Override
  public void output(long time, String port, double value) {
    write(time, processor("top", 1), port, value, processor("Root", 0));
  }

  private void write(long time, String from, String port, double value, String to) {
    String text = Values.format(value);
    String padded = " ".repeat(Math.max(0, VALUE_WIDTH - text.length())) + text;
    out.accept(
        style.start
            + Times.format(time)
            + " / "
            + from
            + " / "
            + port
            + " / "
            + padded
            + style.to
            + to);
  }

  private static String processor(String name, int id) {
    return name + "(" + Times.padded(id, 2) + ")";
  }
}
