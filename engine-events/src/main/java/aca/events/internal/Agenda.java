package aca.events.internal;

import aca.kernels.internal.Stream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The future event list: the slots' next times, in order, with ties going to the lower slot.
 *
 * <p>Most timers are drawn again before they are due, so only the earliest eighth are listed at
 * all, in buckets by time; one pass over the slots finds the next eighth. A bucket whose turn has
 * come is poured into a small heap. Nothing is ever taken off a list: an entry is dropped when it
 * no longer agrees with its slot. Whatever fits no bucket goes to the heap, so no spread of rates
 * costs more than a logarithm.
 */
public final class Agenda {
  private static final int SHARE_LISTED = 8;
  private static final int MOST_SAMPLES = 512;
  private static final int SCAN_PIECE = 1 << 12;
  private static final int MEAN_IN_BUCKET = 12;

  /** The ints of a bucket: a count, and then slots. */
  private static final int BUCKET = 32;

  private static final long NONE_LISTED = -1;
  private static final long ALL_LISTED = Key.NEVER - 1;

  private final long[] times;
  private final int stride;
  private final int[] spans;
  private final int slots;
  private final @Nullable Prefetcher prefetcher;
  private final ClockHeap heap = new ClockHeap();
  private final long[] poured = new long[BUCKET];
  private int[] found = new int[0];
  private int[] buckets = new int[0];

  /** Every slot whose time is at most this is in a bucket or in the heap. */
  private long horizon = NONE_LISTED;

  private double origin;
  private double bucketsPerTime;
  private int lastBucket;
  private int lastPoured;

  /** How many more entries the heap may take before it is cheaper, and smaller, to list afresh. */
  private int allowance;

  private long passes;

  /**
   * An agenda of times that are kept in an array, at every {@code stride}th place.
   *
   * @param spans pairs of a first slot and one past a last; other slots are ignored
   */
  Agenda(long[] times, int stride, int[] spans, @Nullable Prefetcher prefetcher) {
    this.times = times;
    this.stride = stride;
    this.spans = spans;
    this.prefetcher = prefetcher;
    int count = 0;
    for (int i = 0; i < spans.length; i += 2) {
      count += spans[i + 1] - spans[i];
    }
    slots = count;
  }

  public long time(int slot) {
    return times[slot * stride];
  }

  public void set(int slot, long time) {
    times[slot * stride] = time;
    if (time <= horizon && !file(slot, time) && --allowance < 0) {
      horizon = NONE_LISTED;
      lastPoured = lastBucket;
      heap.clear();
    }
  }

  /** The earliest time, or {@link Key#NEVER}. */
  public long firstTime() {
    while (true) {
      if (!heap.isEmpty()) {
        long time = heap.firstTime();
        if (time != time(heap.firstSlot())) {
          heap.removeFirst();
          continue;
        } else if (bucketOf(time) <= lastPoured) {
          return time;
        }
      }
      if (lastPoured < lastBucket) {
        pour(++lastPoured * BUCKET);
      } else if (horizon == ALL_LISTED) {
        return Key.NEVER;
      } else {
        listAfresh();
      }
    }
  }

  /** The slot of the time that {@link #firstTime} has just given, unless that was never. */
  public int firstSlot() {
    return heap.firstSlot();
  }

  private int bucketOf(long time) {
    return Math.min(lastBucket, (int) ((Double.longBitsToDouble(time) - origin) * bucketsPerTime));
  }

  /** Puts a slot in its bucket if it can, and otherwise in the heap. */
  private boolean file(int slot, long time) {
    int bucket = bucketOf(time);
    int at = bucket * BUCKET;
    if (bucket <= lastPoured || buckets[at] == BUCKET - 1) {
      heap.add(time, slot);
      return false;
    }
    buckets[at + ++buckets[at]] = slot;
    return true;
  }

  private void pour(int at) {
    int count = buckets[at];
    buckets[at] = 0;
    // Apart from the heap's branches, these loads wait for memory side by side.
    for (int i = 1; i <= count; i++) {
      poured[i] = time(buckets[at + i]);
    }
    if (prefetcher != null) {
      prefetcher.load(buckets, at + 1, at + 1 + count);
    }
    for (int i = 1; i <= count; i++) {
      if (poured[i] <= horizon && bucketOf(poured[i]) == lastPoured) {
        heap.add(poured[i], buckets[at + i]);
      }
    }
  }

  private void listAfresh() {
    horizon = Math.min(ALL_LISTED, sampleHorizon());
    int count = 0;
    long earliest = horizon;
    long latest = 0;
    for (int i = 0; i < spans.length; i += 2) {
      for (int from = spans[i]; from < spans[i + 1]; from += SCAN_PIECE) {
        int before = count;
        count = find(from, Math.min(from + SCAN_PIECE, spans[i + 1]), count);
        for (int j = before; j < count; j++) {
          earliest = Math.min(earliest, time(found[j]));
          latest = Math.max(latest, time(found[j]));
        }
      }
    }
    lastBucket = Math.min(count, slots / 2) / MEAN_IN_BUCKET;
    lastPoured = -1;
    if (buckets.length <= lastBucket * BUCKET) {
      buckets = new int[(lastBucket + lastBucket / 4 + 1) * BUCKET];
    }
    for (int bucket = 0; bucket <= lastBucket; bucket++) {
      buckets[bucket * BUCKET] = 0;
    }
    origin = Double.longBitsToDouble(earliest);
    double length = Double.longBitsToDouble(latest) - origin;
    bucketsPerTime = length > 0 ? Math.min(Double.MAX_VALUE, (lastBucket + 1) / length) : 0;
    for (int j = 0; j < count; j++) {
      file(found[j], time(found[j]));
    }
    allowance = slots / 2 + BUCKET;
  }

  /** Adds the slots within the horizon to those found, without a branch, and returns the count. */
  private int find(int from, int to, int before) {
    if (found.length < before + to - from) {
      found = Arrays.copyOf(found, before + before / 2 + to - from);
    }
    int[] into = found;
    long beyond = horizon + 1;
    int count = before;
    for (int slot = from; slot < to; slot++) {
      into[count] = slot;
      count += (int) (times[slot * stride] - beyond >>> 63);
    }
    return count;
  }

  /** A time by which about the wanted share of the slots are due. It affects only the speed. */
  private long sampleHorizon() {
    long[] samples = new long[Math.max(2 * SHARE_LISTED, Math.min(MOST_SAMPLES, slots / 128))];
    for (int i = 0; i < samples.length; i++) {
      int place = (int) Math.multiplyHigh(Stream.mix(++passes * Stream.GAMMA, 0) >>> 1, 2L * slots);
      int inFirst = spans[1] - spans[0];
      samples[i] = time(place < inFirst ? spans[0] + place : spans[2] + place - inFirst);
    }
    Arrays.sort(samples);
    return samples[samples.length / SHARE_LISTED];
  }
}
