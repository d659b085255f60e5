package aca.mpi.internal;

import aca.common.InputException;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * This process's place in a job, as its launcher's environment tells it.
 *
 * @param rankOnNode its number on its node, or {@link #UNKNOWN}
 * @param oneNode whether the launcher says that all ranks share a node
 * @param job the same text on all ranks of this job and no other, or empty if there is none
 * @param supervised whether {@link LocalJob} started it
 */
public record Placement(
    int rank, int size, int rankOnNode, boolean oneNode, String job, boolean supervised) {
  static final int UNKNOWN = -1;

  /** MPJ's table of peers must fit 65535 bytes. */
  static final int MOST_RANKS = 1024;

  static final String RANK = "ACA_LOCAL_RANK";
  static final String SIZE = "ACA_LOCAL_SIZE";
  static final String TIMEOUT = "ACA_RANK_TIMEOUT";

  private static final int DEFAULT_TIMEOUT = 20;
  private static final int SECONDS_TO_START = 3;

  /** Slurm numbers a batch script's step and salloc's shell from here up. */
  private static final long SLURM_SPECIAL_STEPS = 0xfffffff0L;

  /** The place of a process that is one of several ranks. */
  public static Optional<Placement> of(Map<String, String> environment) {
    return read(environment).filter(place -> place.size > 1 || place.supervised);
  }

  /** The innermost launcher counts: mpirun inside a Slurm job leaves both sets of variables. */
  private static Optional<Placement> read(Map<String, String> env) {
    if (env.containsKey(RANK)) {
      int size = number(env, SIZE, 1, MOST_RANKS);
      int rank = number(env, RANK, 0, size - 1);
      return Optional.of(new Placement(rank, size, rank, true, "", true));
    } else if (env.containsKey("ACA_RANK")) {
      int size = number(env, "ACA_RANKS", 1, MOST_RANKS);
      int rank = number(env, "ACA_RANK", 0, size - 1);
      return Optional.of(new Placement(rank, size, UNKNOWN, false, "", false));
    } else if (env.containsKey("OMPI_COMM_WORLD_RANK")) {
      return Optional.of(openMpi(env));
    } else if (env.containsKey("PMI_RANK") && env.containsKey("MPI_LOCALNRANKS")) {
      return Optional.of(hydra(env));
    } else if (isSlurmTask(env)) {
      return Optional.of(slurm(env));
    }
    return Optional.empty();
  }

  private static Placement openMpi(Map<String, String> env) {
    int size = number(env, "OMPI_COMM_WORLD_SIZE", 1, MOST_RANKS);
    return new Placement(
        number(env, "OMPI_COMM_WORLD_RANK", 0, size - 1),
        size,
        onNode(env, "OMPI_COMM_WORLD_LOCAL_RANK", size),
        Integer.toString(size).equals(env.get("OMPI_COMM_WORLD_LOCAL_SIZE")),
        values(env, "PMIX_NAMESPACE", "OMPI_MCA_orte_precondition_transports"),
        false);
  }

  /** MPICH's and Intel's mpirun name no job, but on one node all ranks have the same parent. */
  private static Placement hydra(Map<String, String> env) {
    int size = number(env, "PMI_SIZE", 1, MOST_RANKS);
    boolean oneNode = Integer.toString(size).equals(env.get("MPI_LOCALNRANKS"));
    String parent =
        ProcessHandle.current()
            .parent()
            .map(process -> process.pid() + " " + process.info().startInstant())
            .orElse("");
    return new Placement(
        number(env, "PMI_RANK", 0, size - 1),
        size,
        onNode(env, "MPI_LOCALRANKID", size),
        oneNode,
        oneNode ? parent : "",
        false);
  }

  /** A batch script sees SLURM_PROCID and SLURM_NTASKS too, but is one process and has no step. */
  private static boolean isSlurmTask(Map<String, String> env) {
    String step = env.getOrDefault("SLURM_STEP_ID", env.getOrDefault("SLURM_STEPID", ""));
    return env.containsKey("SLURM_PROCID")
        && (step.isEmpty()
            ? env.containsKey("SLURM_STEP_NUM_TASKS")
            : step.matches("\\d{1,10}") && Long.parseLong(step) < SLURM_SPECIAL_STEPS);
  }

  /** Whether Slurm holds several tasks for this process, which srun did not start. */
  public static boolean leavesTasksIdle(Map<String, String> env) {
    return read(env).isEmpty() && env.getOrDefault("SLURM_NTASKS", "").matches("[2-9]|\\d{2,}");
  }

  private static Placement slurm(Map<String, String> env) {
    String tasks =
        env.containsKey("SLURM_STEP_NUM_TASKS") ? "SLURM_STEP_NUM_TASKS" : "SLURM_NTASKS";
    int size = number(env, tasks, 1, MOST_RANKS);
    return new Placement(
        number(env, "SLURM_PROCID", 0, size - 1),
        size,
        onNode(env, "SLURM_LOCALID", size),
        "1".equals(env.getOrDefault("SLURM_STEP_NUM_NODES", env.getOrDefault("SLURM_NNODES", ""))),
        values(env, "SLURM_CLUSTER_NAME", "SLURM_JOB_ID", "SLURM_STEP_ID", "SLURM_STEPID"),
        false);
  }

  /** Seconds that a rank may take to start, or stay silent. */
  static int timeout(Map<String, String> env) {
    return timeout(env, 1);
  }

  /** JVMs that crowd a core start one after another, and are given the time for it. */
  static int timeout(Map<String, String> env, int ranksOnACore) {
    return env.containsKey(TIMEOUT)
        ? number(env, TIMEOUT, 2, 86_400)
        : Math.max(DEFAULT_TIMEOUT, SECONDS_TO_START * ranksOnACore);
  }

  private static int onNode(Map<String, String> env, String name, int size) {
    return env.containsKey(name) ? number(env, name, 0, size - 1) : UNKNOWN;
  }

  private static String values(Map<String, String> env, String... names) {
    return Stream.of(names).filter(env::containsKey).map(env::get).collect(Collectors.joining(" "));
  }

  private static int number(Map<String, String> env, String name, int least, int most) {
    String text = env.getOrDefault(name, "").strip();
    int value = text.matches("\\d{1,9}") ? Integer.parseInt(text) : -1;
    if (value < least || value > most) {
      throw new InputException(
          name + " must be a number from " + least + " to " + most + ", not '" + text + "'");
    }
    return value;
  }
}
