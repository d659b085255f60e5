package aca.devs.internal.output;

import aca.devs.internal.model.CellSpace;
import aca.devs.internal.run.Observer;
import aca.devs.internal.text.Times;
import aca.devs.internal.text.Values;
import java.util.List;
import java.util.function.Consumer;

/** CSV with a row for each cell whose value, to five decimals, an instant after 0 has changed. */
public final class ChangeTable implements Observer {
  /** Values farther apart than this never print alike. */
  private static final double DISTINCT = 2e-5;

  private final List<CellSpace> spaces;
  private final Consumer<String> out;
  private final double[][] before;
  private long clockTime;
  private String clock = "";

  /**
   * @param out takes each line, without its end
   */
  public ChangeTable(List<CellSpace> spaces, Consumer<String> out) {
    this.spaces = spaces;
    this.out = out;
    before = spaces.stream().map(space -> new double[space.slots()]).toArray(double[][]::new);
    out.accept("time,cell,value");
  }

  @Override
  public boolean followsCells() {
    return true;
  }

  @Override
  public void published(long time, int index, int slot, double value) {
    double old = before[index][slot];
    before[index][slot] = value;
    if (time == 0) {
      return;
    } else if (time != clockTime) {
      clockTime = time;
      clock = Times.format(time);
    }
    String printed = Values.format(value);
    if (Math.abs(value - old) > DISTINCT || !printed.equals(Values.format(old))) {
      CellSpace space = spaces.get(index);
      String cell = space.cellName(space.cellOf(slot)) + space.suffix(space.planeOf(slot));
      out.accept(clock + "," + Csv.text(cell) + "," + printed);
    }
  }
}
