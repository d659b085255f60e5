package aca.engine.internal.run;

import aca.engine.Sample;
import aca.engine.internal.run.Subject.Session;
import aca.engine.internal.stats.Means;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes a run's samples, and hands them to the series, the means and the user. */
final class Sampler {
  private final Session session;
  private final Clock clock;
  private final List<String> observables;
  private final List<String> columns;
  private final double burnIn;
  private final Means means;
  private final @Nullable SeriesFile series;
  private final @Nullable Consumer<Sample> listener;
  private final double[] values;
  private double sampledAt;

  Sampler(
      Course course,
      Session session,
      @Nullable SeriesFile series,
      @Nullable Consumer<Sample> listener) {
    this.session = session;
    this.series = series;
    this.listener = listener;
    clock = course.clock();
    observables = course.subject().observables();
    columns = course.columns();
    burnIn = course.burnIn();
    means = new Means(observables, course.thermal());
    values = new double[columns.size()];
  }

  void restore(SavedRun saved) {
    sampledAt = saved.progress().sampledAt();
    System.arraycopy(saved.progress().sample(), 0, values, 0, values.length);
    try {
      means.read(new DataInputStream(new ByteArrayInputStream(saved.file().statistics())));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Notes the scheduled parameters' values for the samples to come. */
  void hold(Map<String, Double> parameters) {
    for (int i = observables.size(); i < values.length; i++) {
      values[i] = Objects.requireNonNull(parameters.get(columns.get(i)));
    }
  }

  void sample(double point) {
    session.observe(clock.time(point - sampledAt), values);
    session.endSample();
    sampledAt = point;
    if (point > burnIn) {
      means.add(point, values);
    }
    if (series != null) {
      series.add(point, clock.time(point), values);
    }
    if (listener != null) {
      listener.accept(new Sample(point, clock.time(point), named(columns, values)));
    }
  }

  /** The observables at a point that need not be a sample's. */
  Map<String, Double> finals(double point) {
    double[] last = values.clone();
    if (point != sampledAt) {
      session.observe(clock.time(point - sampledAt), last);
    }
    return named(observables, last);
  }

  private static Map<String, Double> named(List<String> names, double[] values) {
    Map<String, Double> named = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      named.put(names.get(i), values[i]);
    }
    return Collections.unmodifiableMap(named);
  }

  double sampledAt() {
    return sampledAt;
  }

  double[] lastSample() {
    return values.clone();
  }

  Means.Summary summary() {
    return means.summary();
  }

  byte[] statistics() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      means.write(new DataOutputStream(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
