package aca.engine.internal.run;

import aca.common.Transport;
import aca.common.internal.AtomicFile;
import aca.common.internal.Collectives;
import aca.common.internal.Shell;
import aca.engine.internal.checkpoint.Checkpoint;
import aca.engine.internal.run.Subject.Session;
import aca.engine.internal.spi.Facts;
import aca.kernels.internal.Stream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Takes an open engine from where it is to the end, stopping wherever something is due. */
final class RunLoop {
  private final Course course;
  private final Session session;
  private final Outputs outputs;
  private final Transport transport;
  private final @Nullable SeriesFile series;
  private final Sampler sampler;
  private final Lookouts lookouts;
  private final Totals totals;
  private final boolean fresh;
  private Map<String, Double> parameters;
  private double point;

  /** Only rank 0 has a series. */
  RunLoop(
      Course course,
      Session session,
      Outputs outputs,
      Transport transport,
      @Nullable SeriesFile series,
      @Nullable SavedRun saved) {
    this.course = course;
    this.session = session;
    this.outputs = outputs;
    this.transport = transport;
    this.series = series;
    fresh = saved == null;
    point = saved == null ? 0 : saved.iteration();
    parameters = course.parametersBefore(point);
    sampler =
        new Sampler(course, session, series, transport.rank() == 0 ? outputs.samples() : null);
    lookouts = new Lookouts(outputs.watchers(), transport, session.engine(), course.clock());
    totals = new Totals(saved == null ? null : saved.progress());
    if (saved != null) {
      sampler.restore(saved);
    }
    sampler.hold(parameters);
  }

  Outcome run() {
    if (fresh) {
      sampler.sample(0);
    }
    lookouts.start(new Watcher.Stage(point, fresh));
    if (fresh && !outputs.partOfScan() && course.checkpoints() != null) {
      // From here on no kill can lose the run, or the seed that was drawn for it.
      checkpoint();
    }
    totals.startClock();
    boolean finished = advance();
    totals.stopClock();
    if (!finished || !outputs.partOfScan()) {
      checkpoint();
    }
    if (!finished) {
      // No rank may end the job before rank 0 has put the checkpoint in its place.
      Collectives.barrier(transport);
      throw stopped();
    }
    return finish();
  }

  /** False if the run was asked to stop before its end. */
  private boolean advance() {
    double end = course.end();
    Cadence samples = course.samples();
    Cadence steps = course.steps();
    Cadence checkpoints = course.checkpoints();
    Pulse pulse = new Pulse(transport, course.clock().continuous(), point, end);
    boolean alone = transport.size() == 1;
    double nextSample = samples.after(point);
    double nextCheckpoint = Cadence.next(checkpoints, point);
    double nextStep = steps == null ? Double.POSITIVE_INFINITY : point;
    while (point < end) {
      if (steps != null && point == nextStep) {
        follow(course.schedules().at(steps.indexAt(point)));
        nextStep = steps.after(point);
      }
      double chore = Math.min(Math.min(nextCheckpoint, nextStep), lookouts.next());
      point = Math.min(Math.min(end, nextSample), Math.min(chore, pulse.next()));
      session.engine().advanceTo(point);
      if (point == nextSample) {
        sampler.sample(point);
        nextSample = samples.after(point);
      }
      if (point == lookouts.next()) {
        lookouts.look(point);
      }
      if (point == nextCheckpoint && point < end) {
        checkpoint();
        nextCheckpoint = Cadence.next(checkpoints, point);
      }
      boolean stop = point == pulse.next() ? beat(pulse) : alone && outputs.stop().getAsBoolean();
      if (stop && point < end) {
        return false;
      }
    }
    return true;
  }

  private void follow(Map<String, Double> scheduled) {
    if (!scheduled.equals(parameters)) {
      parameters = scheduled;
      session.setParameters(scheduled);
      sampler.hold(scheduled);
    }
  }

  /** Returns whether any rank was asked to stop. */
  private boolean beat(Pulse pulse) {
    Pulse.Verdict verdict = pulse.beat(point, outputs.stop().getAsBoolean(), session.faulted());
    if (verdict.faulted()) {
      session.firings();
    }
    if (series != null) {
      series.flush();
    }
    lookouts.progress(point);
    return verdict.stop();
  }

  private void checkpoint() {
    Path folder = outputs.folder();
    if (folder == null) {
      return;
    }
    long[] firings = session.firings();
    Facts facts = totals.add(session.engine().facts());
    if (series == null) {
      Checkpoint.assist(session.engine());
      return;
    }
    Progress progress =
        new Progress(
            point,
            course.clock().rate(),
            sampler.sampledAt(),
            sampler.lastSample(),
            firings,
            facts.domain(),
            facts.updates(),
            totals.seconds(),
            facts.counts(),
            series.mark());
    Subject subject = course.subject();
    Checkpoint.write(
        folder.resolve(RunFolder.CHECKPOINT),
        Json.pretty(new SavedRun.Description(Stream.VERSION, course.recipe(), progress))
            .getBytes(StandardCharsets.UTF_8),
        sampler.statistics(),
        subject.geometry().sites(),
        subject.states().size(),
        session.engine());
  }

  private Stopped stopped() {
    Path folder = outputs.folder();
    return new Stopped(
        "stopped at iteration %s of %s".formatted(Digits.brief(point), Digits.brief(course.end()))
            + (folder == null ? "" : "; go on with: aca resume " + Shell.quote(folder)));
  }

  private Outcome finish() {
    Map<String, Double> finals = sampler.finals(point);
    Facts facts = totals.add(session.engine().facts());
    Path folder = outputs.partOfScan() ? null : outputs.folder();
    FinalState state = new FinalState(course, session.digest());
    lookouts.lead(point, frame -> state.take(frame, folder));
    lookouts.finish(point);
    Outcome outcome =
        new Outcome(
            course,
            parameters,
            facts,
            transport.size(),
            totals.seconds(),
            state.digest(transport),
            finals,
            sampler.summary());
    if (series != null) {
      series.mark();
    }
    if (folder != null && transport.rank() == 0) {
      AtomicFile.write(folder.resolve(RunFolder.RESULT), outcome.toJson() + "\n");
    }
    return outcome;
  }
}
