package aca.engine.internal.stats;

import aca.engine.Estimate;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/** The means of a run's observables, and of the quantities made from their fluctuations. */
public final class Means {
  /** With fewer autocorrelation times than this, an error is itself too uncertain to quote. */
  private static final int TAUS_NEEDED = 50;

  private static final int SAMPLES_NEEDED = 25;
  private static final double DRIFT_IN_ERRORS = 4.5;

  // The columns that follow the observables. Squares are about the first sample, as in Bins.
  private static final int ABS_ORDER = 0;
  private static final int ABS_ORDER_SQUARE = 1;
  private static final int ENERGY = 2;
  private static final int ENERGY_SQUARE = 3;
  private static final int ORDER_2 = 4;
  private static final int ORDER_4 = 5;
  private static final int MOMENTS = 6;

  /**
   * What the samples say.
   *
   * @param tooShort the observables that stay correlated over too much of the run
   * @param drifting those whose early samples do not fit the late ones
   */
  public record Summary(
      long samples,
      Map<String, Estimate> estimates,
      List<String> tooShort,
      List<String> drifting) {}

  private final List<String> names;
  private final @Nullable Thermal thermal;
  private final Bins bins;
  private final double[] row;
  private double firstOrder;
  private double firstEnergy;
  private double firstIteration;
  private double lastIteration;

  public Means(List<String> names, @Nullable Thermal thermal) {
    this.names = names;
    this.thermal = thermal;
    row = new double[names.size() + (thermal == null ? 0 : MOMENTS)];
    bins = new Bins(row.length);
  }

  /** Takes a sample: a value for each name, and anything after them. */
  public void add(double iteration, double[] values) {
    int moments = names.size();
    boolean first = bins.count() == 0;
    firstIteration = first ? iteration : firstIteration;
    lastIteration = iteration;
    System.arraycopy(values, 0, row, 0, moments);
    if (thermal != null) {
      double order = Math.abs(values[thermal.order()]);
      double energy = values[thermal.energy()];
      firstOrder = first ? order : firstOrder;
      firstEnergy = first ? energy : firstEnergy;
      row[moments + ABS_ORDER] = order - firstOrder;
      row[moments + ABS_ORDER_SQUARE] = square(order - firstOrder);
      row[moments + ENERGY] = energy - firstEnergy;
      row[moments + ENERGY_SQUARE] = square(energy - firstEnergy);
      row[moments + ORDER_2] = square(order);
      row[moments + ORDER_4] = square(square(order));
    }
    bins.add(row);
  }

  private static double square(double value) {
    return value * value;
  }

  public Summary summary() {
    Map<String, Estimate> estimates = new LinkedHashMap<>();
    List<String> tooShort = new ArrayList<>();
    List<String> drifting = new ArrayList<>();
    long samples = bins.count();
    if (samples == 0) {
      return new Summary(0, estimates, tooShort, drifting);
    }
    for (int column = 0; column < names.size(); column++) {
      String name = names.get(column);
      Estimate estimate = estimate(column);
      estimates.put(name, estimate);
      if (samples < SAMPLES_NEEDED) {
        tooShort.add(name);
      } else if (varies(column)
          && Autocorrelation.drift(bins.deviations(column)) > DRIFT_IN_ERRORS) {
        drifting.add(name);
      } else if (TAUS_NEEDED * estimate.tau() > samples * spacing() && varies(column)) {
        tooShort.add(name);
      }
    }
    if (thermal != null) {
      addFluctuations(thermal, estimates);
    }
    return new Summary(samples, estimates, tooShort, drifting);
  }

  /** False for a conserved quantity, even if its last digit depends on how it was summed. */
  private boolean varies(int column) {
    return bins.variance(column) > square(1e-14 * bins.mean(column));
  }

  private double spacing() {
    return (lastIteration - firstIteration) / (bins.count() - 1);
  }

  private Estimate estimate(int column) {
    double error = error(bins.deviations(column));
    double variance = bins.variance(column);
    double inflation = variance > 0 ? square(error) * (bins.count() - 1) / variance : 1;
    return new Estimate(bins.mean(column), error, Math.max(1, inflation) / 2 * spacing());
  }

  private double error(double[] binMeans) {
    return Math.sqrt(Autocorrelation.longRunVariance(binMeans) * bins.width() / bins.count());
  }

  private void addFluctuations(Thermal model, Map<String, Estimate> estimates) {
    double temperature = model.temperature();
    double sites = (double) model.sites();
    if (!Double.isNaN(temperature)) {
      estimates.put(
          "susceptibility",
          jackknife(ABS_ORDER, ABS_ORDER_SQUARE, (m, m2) -> sites * (m2 - m * m) / temperature));
      estimates.put(
          "specific_heat",
          jackknife(ENERGY, ENERGY_SQUARE, (e, e2) -> sites * (e2 - e * e) / square(temperature)));
    }
    estimates.put("binder", jackknife(ORDER_2, ORDER_4, (m2, m4) -> 1 - m4 / (3 * m2 * m2)));
  }

  /**
   * A function of two means. Leaving out each bin in turn gives a series of pseudo-values, whose
   * error allows for autocorrelation like any other, so no block length has to be guessed. The
   * autocorrelation time is that of the first mean.
   */
  private Estimate jackknife(int firstMoment, int secondMoment, DoubleBinaryOperator function) {
    int first = names.size() + firstMoment;
    int second = names.size() + secondMoment;
    double a = bins.mean(first);
    double b = bins.mean(second);
    double value = function.applyAsDouble(a, b);
    double[] offA = bins.deviations(first);
    double[] offB = bins.deviations(second);
    double others = (double) bins.count() / bins.width() - 1;
    double[] pseudo = new double[offA.length];
    for (int bin = 0; bin < pseudo.length; bin++) {
      double without = function.applyAsDouble(a - offA[bin] / others, b - offB[bin] / others);
      pseudo[bin] = others * (value - without);
    }
    return new Estimate(value, error(pseudo), estimate(first).tau());
  }

  public void write(DataOutput out) throws IOException {
    for (double value : new double[] {firstOrder, firstEnergy, firstIteration, lastIteration}) {
      out.writeDouble(value);
    }
    bins.write(out);
  }

  /** Takes over what {@link #write} wrote for the same observables. */
  public void read(DataInput in) throws IOException {
    firstOrder = in.readDouble();
    firstEnergy = in.readDouble();
    firstIteration = in.readDouble();
    lastIteration = in.readDouble();
    bins.read(in);
  }
}
