package aca.bench.internal.ranks;

import aca.mpi.internal.MpjInstallation;
import aca.mpi.internal.RankPool;
import java.util.List;

/** Ranks that answer calls: those of the job that this process leads, or else new local JVMs. */
public interface Crew extends AutoCloseable {
  /** Gives all ranks the request, and returns their answers by rank. */
  List<String> call(String request);

  @Override
  void close();

  static Crew start(int ranks, Class<? extends RankPool.Task> task) {
    JobRanks job = JobRanks.led();
    if (job != null) {
      return job.crew(ranks, task);
    }
    RankPool pool = RankPool.start(ranks, task);
    return new Crew() {
      @Override
      public List<String> call(String request) {
        return pool.call(request);
      }

      @Override
      public void close() {
        pool.close();
      }
    };
  }

  /** How many ranks can work at once: all of the job's, or one on each core, or 0 without MPJ. */
  static int most() {
    JobRanks job = JobRanks.led();
    if (job != null) {
      return job.size();
    }
    return MpjInstallation.isPresent() ? Runtime.getRuntime().availableProcessors() : 0;
  }

  /** What the ranks are, for the page. */
  static String description() {
    return JobRanks.led() != null
        ? "Ranks are the first of the job's, wherever its launcher has put them."
        : "Ranks are JVMs on this machine, joined by MPJ Express over loopback TCP.";
  }

  /** Why there are fewer than two. */
  static String whyAlone() {
    return MpjInstallation.isPresent()
        ? "this machine has one core"
        : "MPJ Express is missing; install Debian's libmpj-java, or set MPJ_HOME";
  }
}
