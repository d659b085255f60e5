package aca.cli.internal;

import aca.common.RunException;
import aca.engine.internal.run.Course;
import aca.engine.internal.run.Digits;
import aca.engine.internal.run.Outcome;
import aca.engine.internal.run.RunFolder;
import aca.engine.internal.run.Trajectory;
import aca.reports.internal.Animation;
import aca.reports.internal.Estimate;
import aca.reports.internal.Numbers;
import aca.reports.internal.Raster;
import aca.reports.internal.Report;
import aca.reports.internal.RunReport;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** A finished run's report.html and animation.gif. */
final class RunPage {
  private final Outcome run;
  private final Course course;
  private final Film film;
  private final Path folder;
  private final List<Raster> frames;
  private final Animation animation = new Animation();

  RunPage(Outcome run, Film film, Path folder) {
    this.run = run;
    this.film = film;
    this.folder = folder;
    course = run.course();
    frames = List.copyOf(film.animation().values());
    frames.forEach(frame -> animation.offer(() -> frame));
  }

  /** A failure is only a notice, since the results are safe by now. */
  void writeAnimation(Consumer<String> notices) {
    try {
      if (!frames.isEmpty()) {
        animation.write(folder.resolve(RunFolder.ANIMATION));
      }
    } catch (RunException e) {
      notices.accept(String.valueOf(e.getMessage()));
    }
  }

  void writeReport(Consumer<String> notices) {
    RunReport report = new RunReport(course.name(), run.command());
    describe(report, course, run.parameters());
    report.fact("size", String.valueOf(course.recipe().trajectory().size()));
    report.fact("seed", run.seed());
    report.fact("iterations", Digits.brief(run.iterations()));
    report.fact("time", run.time());
    report.fact("burn-in", Digits.brief(course.burnIn()));
    report.fact("hardware", Tables.hardware(run));
    report.fact("seconds", Numbers.brief(run.seconds(), 3));
    report.fact("updates a second", Numbers.brief(run.updatesPerSecond(), 3));
    report.fact("digest", run.digest());
    run.warnings().forEach(report::warning);
    run.finals().forEach(report::observable);
    run.means()
        .forEach(
            (name, mean) ->
                report.mean(name, new Estimate(mean.value(), mean.error()), mean.tau()));
    report.series(folder.resolve(RunFolder.SERIES), course.time(course.burnIn()));
    film.stills()
        .forEach(
            (point, frame) -> report.snapshot("time " + Numbers.brief(course.time(point)), frame));
    if (course.geometry().dimensions() == 1 && frames.size() > 1) {
      report.snapshot("the whole run, with time downwards", Raster.stack(frames));
    } else if (!frames.isEmpty()) {
      report.animation("the whole run", animation);
    }
    report.write(folder.resolve(RunFolder.REPORT), notices);
  }

  /** Adds what is known of the model. */
  static void describe(Report report, Course course, Map<String, Double> parameters) {
    Trajectory trajectory = course.recipe().trajectory();
    parameters.forEach(
        (name, value) ->
            report.parameter(
                name, trajectory.schedules().getOrDefault(name, Numbers.brief(value, 10))));
    report.fact("method", trajectory.method());
    report.fact("version", Outcome.VERSION);
    report.states(course.states());
    Optional.ofNullable(trajectory.text()).ifPresent(report::modelText);
  }
}
