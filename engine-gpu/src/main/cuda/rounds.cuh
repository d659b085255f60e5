// A block's lanes running one domain's updates side by side. ClaimGrid.java says how they find
// their conflicts.
#pragma once
#include "update.cuh"

// Of a block of the grid that nobody has claimed: after every index.
static constexpr int UNCLAIMED = 0x7FFFFFFF;

// An update whose site is drawn. Its entry is 0 unless it is a boundary update.
struct Turn {
  int index, u, entry, x, y, z;
};

DEVICE Turn drawTurn(const Group& group, int index) {
  const Setup& setup = group.setup;
  const Domain& domain = group.domain;
  const int* plan = group.launch.plan;
  u64 first = word(group.header, index);
  int entry = plan[group.header.guide + ((index - group.header.firstIndex) >> GUIDE_STEP)];
  while (plan[entry] < index) entry += ENTRY_SIZE;
  if (plan[entry] == index) {
    u32 offset = plan[entry + ENTRY_POSITION] - setup.origin;
    u32 inPlane = offset % setup.plane;
    return {index, digit(first), entry, int(inPlane % setup.row), int(inPlane / setup.row),
            int(offset / setup.plane)};
  }
  // Multiplying by one side after another gives the site's coordinates without dividing.
  u32 bits = siteBits(group.header, index, first, domain.interiorSites, domain.rejected);
  u64 z = u64(bits) * u32(domain.interiorSize[2]);
  u64 y = u64(u32(z)) * u32(domain.interiorSize[1]);
  u64 x = u64(u32(y)) * u32(domain.interiorSize[0]);
  return {index, digit(first), 0, domain.interiorLow[0] + int(x >> 32),
          domain.interiorLow[1] + int(y >> 32), domain.interiorLow[2] + int(z >> 32)};
}

DEVICE int onRing(int block, const Axis& axis) {
  return block < 0 ? block + axis.blocks : block >= axis.blocks ? block - axis.blocks : block;
}

DEVICE int lineOfClaims(const Setup& setup, int y, int z) {
  const Axis* axes = setup.axes;
  return setup.claims + (onRing(z, axes[2]) * axes[1].blocks + onRing(y, axes[1])) * axes[0].blocks;
}

DEVICE int claimOf(const Setup& setup, const Turn& turn) {
  const Axis* axes = setup.axes;
  return lineOfClaims(setup, turn.y >> axes[1].shift, turn.z >> axes[2].shift) +
         onRing(turn.x >> axes[0].shift, axes[0]);
}

DEVICE int blockBeside(int coordinate, const Axis& axis, int direction) {
  return (coordinate + direction * axis.reach) >> axis.shift;
}

DEVICE int earliestNear(const Group& group, const Turn& turn) {
  const Axis* axes = group.setup.axes;
  int earliest = UNCLAIMED;
#pragma unroll 1
  for (int z = blockBeside(turn.z, axes[2], -1); z <= blockBeside(turn.z, axes[2], 1); z++) {
#pragma unroll 1
    for (int y = blockBeside(turn.y, axes[1], -1); y <= blockBeside(turn.y, axes[1], 1); y++) {
      const int* line = group.counters + lineOfClaims(group.setup, y, z);
#pragma unroll 1
      for (int x = blockBeside(turn.x, axes[0], -1); x <= blockBeside(turn.x, axes[0], 1); x++) {
        earliest = min(earliest, line[onRing(x, axes[0])]);
      }
    }
  }
  return earliest;
}

DEVICE void importAll(const Group& group, int first, int end) {
  const int* plan = group.launch.plan;
#pragma unroll 1
  for (int at = first; at < end; at += IMPORT_SIZE) {
    group.change(plan[at], group.launch.logs[plan[at + 1]]);
  }
}

DEVICE void logWrites(const Group& group, int position, int update) {
  const int* tables = group.launch.tables;
  const int* list = tables + tables[group.setup.writes + group.siteOf(position)];
  u8* slots = group.launch.logs + group.header.log + update * group.setup.mostWrites;
#pragma unroll 1
  for (int write = 0; write < list[0]; write++) {
    slots[write] = group.stateAt(position + list[1 + write]);
  }
}

DEVICE bool inlandAlong(const Domain& domain, int coordinate, int axis) {
  return coordinate >= domain.inlandLow[axis] && coordinate < domain.inlandHigh[axis];
}

DEVICE void apply(const Group& group, const Turn& turn) {
  const Setup& setup = group.setup;
  const Domain& domain = group.domain;
  const int* entry = group.launch.plan + turn.entry;
  int position = setup.origin + turn.z * setup.plane + turn.y * setup.row + turn.x;
  bool inland = !domain.meetsEdge || (inlandAlong(domain, turn.x, 0) &&
                                      inlandAlong(domain, turn.y, 1) && inlandAlong(domain, turn.z, 2));
  if (turn.entry) importAll(group, entry[ENTRY_IMPORTS], entry[ENTRY_SIZE + ENTRY_IMPORTS]);
  Update{group, group.launch.tables, turn.index, turn.u, inland}.at(position);
  if (turn.entry) logWrites(group, position, (turn.entry - group.header.entries) / ENTRY_SIZE);
}

// In each round the first lanes take the updates that had to wait, and the rest new ones.
// Returns the number of rounds.
DEVICE int runRounds(const Group& group, int next, int end) {
  int lane = threadIdx.x, lanes = blockDim.x;
  int rounds = 0;
  for (int waiting = 0; next < end || waiting > 0; rounds++) {
    int index = lane < waiting ? group.retries[lane] : next + lane - waiting;
    next = min(end, next + lanes - waiting);
    Turn turn = {};
    int claim = 0;
    if (index < end) {
      turn = drawTurn(group, index);
      claim = claimOf(group.setup, turn);
      atomicMin(&group.counters[claim], index);
    }
    if (lane == 0) group.counters[0] = 0;
    __syncthreads();

    bool holds = index < end && group.counters[claim] == index;
    if (holds && earliestNear(group, turn) == index) {
      apply(group, turn);
    } else if (index < end) {
      group.retries[atomicAdd(&group.counters[0], 1)] = index;
    }
    __syncthreads();

    if (holds) group.counters[claim] = UNCLAIMED;
    waiting = group.counters[0];
    __syncthreads();
  }
  return rounds;
}
