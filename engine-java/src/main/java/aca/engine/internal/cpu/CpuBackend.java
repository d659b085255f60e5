package aca.engine.internal.cpu;

import aca.engine.internal.kalgin.Backend;
import aca.engine.internal.kalgin.Executor;
import aca.engine.internal.kalgin.Job;
import aca.engine.internal.plan.Partition;
import aca.engine.internal.plan.PlanSize;

/** All cores, or as many as asked for. */
public final class CpuBackend implements Backend {
  /** Every rank keeps a few references for each domain of the whole lattice. */
  private static final int INDEX_BYTES = 32;

  @Override
  public String name() {
    return "cpu";
  }

  @Override
  public Executor open(Job job, boolean automatic) {
    Partition partition = job.partition();
    PlanSize plan = new PlanSize(partition, job.hardware().transport().size());
    double domains = (double) job.localDomains();
    job.requireMemory(
        domains * (partition.layout().bytes(partition.size(2)) + plan.bytesPerDomain())
            + plan.borderBytes(domains)
            + (double) INDEX_BYTES * partition.grid().cells());
    return new CpuExecutor(job);
  }
}
