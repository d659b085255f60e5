package aca.devs.internal.output;

import aca.devs.internal.model.CellSpace;
import aca.devs.internal.run.Observer;
import aca.devs.internal.run.SlotList;
import aca.devs.internal.text.Times;
import aca.devs.internal.text.Values;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** CSV with a row for each cell whose value, to five decimals, an instant after 0 has changed. */
public final class ChangeTable implements Observer {
  private final List<CellSpace> spaces;
  private final Consumer<String> out;
  private final int[] byName;
  private final int[] rankOf;
  private final double[][] before;
  private final double[][] latest;

  /** This instant's publishers, with spaces numbered in the order of their names. */
  private final SlotList touched = new SlotList();

  private final BitSet[] isTouched;

  /**
   * @param out takes each line, without its end
   */
  public ChangeTable(List<CellSpace> spaces, Consumer<String> out) {
    this.spaces = spaces;
    this.out = out;
    byName =
        IntStream.range(0, spaces.size())
            .boxed()
            .sorted(Comparator.comparing(space -> spaces.get(space).name()))
            .mapToInt(Integer::intValue)
            .toArray();
    rankOf = new int[byName.length];
    for (int rank = 0; rank < byName.length; rank++) {
      rankOf[byName[rank]] = rank;
    }
    before = spaces.stream().map(space -> new double[space.slots()]).toArray(double[][]::new);
    latest = spaces.stream().map(space -> new double[space.slots()]).toArray(double[][]::new);
    isTouched = spaces.stream().map(space -> new BitSet(space.slots())).toArray(BitSet[]::new);
    // BitSet.clear searches for the highest bit that is left; this one saves it the search.
    IntStream.range(0, isTouched.length).forEach(i -> isTouched[i].set(before[i].length));
    out.accept("time,cell,value");
  }

  @Override
  public boolean followsCells() {
    return true;
  }

  @Override
  public void published(long time, int space, int slot, double value) {
    latest[space][slot] = value;
    if (!isTouched[space].get(slot)) {
      isTouched[space].set(slot);
      touched.add(rankOf[space], slot);
    }
  }

  @Override
  public void instantEnded(long time) {
    String clock = Times.format(time);
    touched.sortDistinct();
    for (int i = 0; i < touched.size(); i++) {
      int index = byName[touched.space(i)];
      int slot = touched.slot(i);
      if (time > 0) {
        String value = Values.format(latest[index][slot]);
        if (!value.equals(Values.format(before[index][slot]))) {
          CellSpace space = spaces.get(index);
          String cell = space.cellName(space.cellOf(slot)) + space.suffix(space.planeOf(slot));
          out.accept(clock + "," + Csv.text(cell) + "," + value);
        }
      }
      before[index][slot] = latest[index][slot];
      isTouched[index].clear(slot);
    }
    touched.clear();
  }
}
