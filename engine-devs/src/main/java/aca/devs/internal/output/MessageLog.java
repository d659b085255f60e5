package aca.devs.internal.output;

import aca.devs.internal.model.CellSpace;
import aca.devs.internal.run.Observer;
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
  private final Consumer<CharSequence> out;
  private final LineStart start;

  /** Each space's number. Its cells follow it; the root is 0 and top is 1. */
  private final int[] ids;

  /**
   * @param out takes each line, without its end; the text is not to be kept
   */
  public MessageLog(List<CellSpace> spaces, Style style, Consumer<CharSequence> out) {
    this.spaces = spaces;
    this.style = style;
    this.out = out;
    start = new LineStart(style.start);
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
    StringBuilder line = start.at(time).append(" / ").append(space.name());
    appendId(space.shape().appendLabel(line, cell), ids[index] + 1 + cell);
    finish(line, space.outputPort(space.planeOf(slot)), value, space.name(), ids[index]);
  }

  @Override
  public void output(long time, String port, double value) {
    finish(appendId(start.at(time).append(" / top"), 1), port, value, "Root", 0);
  }

  private void finish(StringBuilder line, String port, double value, String receiver, int id) {
    int field = line.append(" / ").append(port).append(" / ").length();
    Values.append(line, value);
    while (line.length() < field + VALUE_WIDTH) {
      line.insert(field, ' ');
    }
    out.accept(appendId(line.append(style.to).append(receiver), id));
  }

  private static StringBuilder appendId(StringBuilder line, int id) {
    return line.append(id < 10 ? "(0" : "(").append(id).append(')');
  }
}
