// The CUDA kernels: a block for each domain. They do what the Aparapi kernel in the package opencl
// does. After a change, write the PTX anew as docs/gpu.md says.
#include "census.cuh"
#include "rounds.cuh"

// Four blocks of 256 lanes fill half of a multiprocessor, if each lane has at most 64 registers.
#define KERNEL extern "C" __global__ void __launch_bounds__(256, 4)

DEVICE void runPhase(const Launch& launch, bool staged) {
  int from = launch.rows[blockIdx.x], to = launch.rows[gridDim.x + blockIdx.x];
  if (from == to) return;
  Group group(launch, staged);
  group.loadDomain();
  group.loadHeader();
  group.fillCounters(0, launch.setup.claims, 0);
  group.fillCounters(launch.setup.claims, launch.setup.counters, UNCLAIMED);
  if (staged) group.copyTile(group.tile, group.home());
  __syncthreads();

  int rounds = runRounds(group, from, to);
  if (staged) group.copyTile(group.home(), group.tile);
  group.handIn();
  if (threadIdx.x == 0) atomicAdd(&launch.sums[ROUNDS], u64(rounds));
}

KERNEL phaseInShared(const Launch launch) { runPhase(launch, true); }

KERNEL phaseInGlobal(const Launch launch) { runPhase(launch, false); }

// The imports that end a slice. The lane that has a byte's first does all of that byte's.
KERNEL importLast(const Launch launch) {
  Group group(launch, false);
  group.loadDomain();
  group.loadHeader();
  __syncthreads();

  const int* plan = launch.plan;
  int first = group.header.lastImports, end = group.header.lastCopied;
  for (int at = first + threadIdx.x * IMPORT_SIZE; at < end; at += blockDim.x * IMPORT_SIZE) {
    int byte = group.byteOf(plan[at]);
    if (at > first && group.byteOf(plan[at - IMPORT_SIZE]) == byte) continue;
    for (int same = at; same < end && group.byteOf(plan[same]) == byte; same += IMPORT_SIZE) {
      group.store(plan[same], launch.logs[plan[same + 1]]);
    }
  }
  __syncthreads();

  if (threadIdx.x == 0) importAll(group, end, group.header.lastEnd);
}

KERNEL takeCensus(const Launch launch) {
  Group group(launch, false);
  group.loadDomain();
  group.fillCounters(1, 1 + launch.bins * launch.copies, 0);
  __syncthreads();

  census(group, launch.bins > launch.setup.states);
  __syncthreads();

  group.handIn();
}
