package aca.events.internal;

import aca.common.RunException;
import aca.events.EventModel;
import aca.events.Site;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs a model's events on a region, one at a time, and is the model's view of each. */
public final class Event implements Site {
  /** A bit for each neighbour that the event has read. Kept only if there is a recorder. */
  public final long[] reads;

  /** The counts that the event has added to. Kept only if there is a recorder. */
  public final LongList counted = new LongList();

  private final Region region;
  private final Grid grid;
  private final long[] words;
  private final int stride;
  private final int timers;
  private final int wordCount;
  private final long[] counts;
  private final @Nullable Recorder recorder;
  private final Draws draws;
  private final boolean whole;
  private final int[] seen;

  private int slot;
  private int site;
  private int first;
  private int second;
  private int column;
  private int siteInCell;
  private int[] steps;
  private double time;
  private int timer;
  private int lastWritten;
  private boolean clearOfEdges;
  private boolean late;
  private boolean starting;
  private boolean mayLookAround;

  public Event(Region region, long seed, long[] counts, @Nullable Recorder recorder) {
    this.region = region;
    this.counts = counts;
    this.recorder = recorder;
    grid = region.grid;
    words = region.words;
    stride = region.stride;
    timers = region.timers;
    wordCount = region.stride - timers;
    whole = region.width == grid.columns();
    steps = grid.steps[0];
    reads = new long[grid.maskWords()];
    draws = new Draws(seed);
    seen = new int[grid.neighbourhood()];
  }

  /**
   * Fires the timers of an owned slot that are due at this time, in their order.
   *
   * @param afterLater whether later events have been run already
   * @return null, or a message if the model failed
   */
  public @Nullable String fire(EventModel model, int at, long now, boolean afterLater) {
    enter(at, now, now);
    late = afterLater;
    if (recorder != null) {
      reads[0] = 0;
      if (reads.length > 1) {
        Arrays.fill(reads, 0);
      }
      counted.clear();
      recorder.writing(at);
    }
    counts[Counts.COMMITTED]++;
    String failure = null;
    for (int due = 0; due < timers; due++) {
      if (words[at * stride + due] == now) {
        words[at * stride + due] = Key.NEVER;
        timer = due;
        try {
          model.fire(this);
        } catch (Exception | AssertionError | LinkageError | StackOverflowError e) {
          failure = failure == null ? describe(e) : failure;
        }
      }
    }
    region.clocks.set(at, region.nextTime(at));
    return failure;
  }

  /** Lets the model start every owned site. Returns null, or the first site's failure. */
  public @Nullable Failure start(EventModel model, double now) {
    starting = true;
    mayLookAround = model instanceof LooksAround;
    late = false;
    timer = 0;
    @Nullable Failure[] failure = {null};
    region.forOwned(
        (owned, at) -> {
          // The complement keeps these draws apart from those of an event at the same time.
          enter(at, Key.bits(now), ~Key.bits(now));
          clearOfEdges &= mayLookAround;
          try {
            model.start(this);
          } catch (Exception | AssertionError | LinkageError | StackOverflowError e) {
            Key key = new Key(Key.bits(now), owned);
            failure[0] = Failure.earlier(failure[0], new Failure(key, describe(e)));
          }
          region.clocks.set(at, region.nextTime(at));
        });
    starting = false;
    return failure[0];
  }

  /** Marks a model whose start reads the neighbours, but only what no start changes. */
  public interface LooksAround extends EventModel {}

  private void enter(int at, long now, long place) {
    slot = at;
    lastWritten = at;
    site = region.site(at);
    time = Double.longBitsToDouble(now);
    int[] length = grid.length;
    int cell = site;
    if (grid.basis > 1) {
      cell = site / grid.basis;
      siteInCell = site - cell * grid.basis;
      steps = grid.steps[siteInCell];
    }
    int line = cell / length[0];
    first = cell - line * length[0];
    column = length[1] == 1 ? line : line / length[1];
    second = line - column * length[1];
    clearOfEdges = (margin(first, 0) | margin(second, 1) | margin(column, 2)) >= 0;
    draws.enter(site, place);
  }

  /** Negative if a neighbour may lie past an end of this axis. */
  private int margin(int coordinate, int k) {
    return coordinate - grid.reach[k] | grid.length[k] - 1 - grid.reach[k] - coordinate;
  }

  private String describe(Throwable e) {
    boolean plain = e instanceof RunException;
    return "the model failed at site %s, time %s: %s"
        .formatted(grid.name(site), time, plain ? e.getMessage() : e);
  }

  private int locate(int neighbour) {
    return clearOfEdges ? slot + steps[neighbour] : locateNearEdge(neighbour);
  }

  private int locateNearEdge(int neighbour) {
    if (starting && !mayLookAround && neighbour != SELF) {
      throw new RunException("start may touch only its own site");
    }
    Objects.checkIndex(neighbour, steps.length);
    int found = grid.shifted(first, second, column, grid.offsets[siteInCell], neighbour);
    return found == Grid.MISSING ? region.slots : region.slot(found);
  }

  private int locateToRead(int neighbour) {
    int at = locate(neighbour);
    if (recorder != null) {
      reads[neighbour >>> 6] |= 1L << neighbour;
      if (late && at != region.slots) {
        recorder.readingLate(at);
      }
    }
    return at;
  }

  private int locateToWrite(int neighbour) {
    int at = locate(neighbour);
    if (at == region.slots) {
      throw new RunException("neighbour " + neighbour + " lies beyond an open edge");
    }
    noteWrite(at);
    return at;
  }

  /** The event's own slot is always noted first, and in a start it is the only one. */
  private void noteWrite(int at) {
    if (recorder != null && at != slot && at != lastWritten) {
      lastWritten = at;
      recorder.writing(at);
    }
  }

  @Override
  public long get(int neighbour, int word) {
    return words[locateToRead(neighbour) * stride + timers + Objects.checkIndex(word, wordCount)];
  }

  /**
   * Reads the low byte of some neighbours' first words, faster than {@link #get} would. Returns
   * them by neighbour, in an array that every call shares.
   */
  public int[] look(int[] neighbours) {
    if (!clearOfEdges || late) {
      for (int neighbour : neighbours) {
        seen[neighbour] = (int) get(neighbour, 0) & 0xFF;
      }
      return seen;
    }
    int own = slot * stride + timers;
    for (int neighbour : neighbours) {
      seen[neighbour] = (int) words[own + steps[neighbour] * stride] & 0xFF;
    }
    if (recorder != null) {
      for (int neighbour : neighbours) {
        reads[neighbour >>> 6] |= 1L << neighbour;
      }
    }
    return seen;
  }

  /**
   * Adds to a neighbour's first word, faster than {@link #get} and {@link #set} would. Returns what
   * it held, or -1 beyond an edge.
   */
  public long addTo(int neighbour, long amount) {
    int at = locate(neighbour);
    if (at == region.slots) {
      return -1;
    }
    noteWrite(at);
    long before = words[at * stride + timers];
    words[at * stride + timers] = before + amount;
    return before;
  }

  @Override
  public void set(int neighbour, int word, long value) {
    words[locateToWrite(neighbour) * stride + timers + Objects.checkIndex(word, wordCount)] = value;
  }

  @Override
  public void schedule(int neighbour, int which, double delay) {
    if (!(delay >= 0)) {
      throw new RunException(
          Double.isNaN(delay)
              ? "an event was scheduled with a delay that is not a number"
              : "an event was scheduled in the past, for time " + (time + delay));
    }
    double due = time + delay;
    long bits = Double.doubleToRawLongBits(due);
    setTimer(locateToWrite(neighbour), which, due > time ? bits : Key.bits(time) + 1);
  }

  @Override
  public void cancel(int neighbour, int which) {
    int at = locateToRead(neighbour);
    if (at != region.slots && words[at * stride + Objects.checkIndex(which, timers)] != Key.NEVER) {
      setTimer(locateToWrite(neighbour), which, Key.NEVER);
      add(Counts.CANCELLED);
    }
  }

  private void setTimer(int at, int which, long due) {
    words[at * stride + Objects.checkIndex(which, timers)] = due;
    // The event's own clock is set once, when the model has returned.
    if (at != slot && (whole || region.owns(region.site(at)))) {
      region.clocks.set(at, region.nextTime(at));
    }
  }

  @Override
  public void count(int counter) {
    add(Counts.MODEL + Objects.checkIndex(counter, counts.length - Counts.MODEL));
  }

  private void add(int count) {
    counts[count]++;
    if (recorder != null && !starting) {
      counted.add(count);
    }
  }

  @Override
  public boolean exists(int neighbour) {
    return locate(neighbour) != region.slots;
  }

  @Override
  public double time() {
    return time;
  }

  @Override
  public int timer() {
    return timer;
  }

  @Override
  public int coordinate(int axis) {
    return grid.coordinate(site, Objects.checkIndex(axis, 3));
  }

  @Override
  public int siteInCell() {
    return siteInCell;
  }

  @Override
  public double uniform() {
    return (draws.next() >>> 11) * 0x1p-53;
  }

  @Override
  public int below(int bound) {
    if (bound < 1) {
      throw new RunException("there is no whole number from 0 to below " + bound);
    }
    return (int) Math.multiplyHigh(draws.next() >>> 1, 2L * bound);
  }

  @Override
  public double exponential(double rate) {
    return Draws.exponential(draws.next()) / (rate + 0.0);
  }
}
