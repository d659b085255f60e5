// What the host gives the kernels. Fields.java describes these structs, and RuleTable.java and
// PackedPlan.java the arrays. Along x, coordinates count sites unless they are called cells.
#pragma once

using u8 = unsigned char;
using u32 = unsigned int;
using u64 = unsigned long long;

#define DEVICE __device__ __forceinline__

enum Beyond { ON_LATTICE, FIXED, OPEN };

struct Axis {
  int cells, halo, period, lowEdge, highEdge, reach, shift, blocks;
};

struct Setup {
  int logBits, sitesPerCell, states, row, plane, origin, tileBytes, staged, periodic, instants;
  int window, windowRow, windowPlane, writes, neighbours, mostWrites, claims, counters;
  Axis axes[3];
};

struct Domain {
  int low[3], size[3], interiorLow[3], interiorSize[3], inlandLow[3], inlandHigh[3];
  int interiorSites, rejected, wraps, meetsEdge;
};

struct Header {
  u32 start[2], salt[2];
  int firstIndex, guide, entries, log, lastImports, lastCopied, lastEnd;
};

// Every kernel's one parameter.
struct Launch {
  u8* tiles;
  u8* logs;
  u64* sums;
  const int* tables;
  const Domain* domains;
  const int* plan;
  // Each group's index at the start of this phase, and then at its end.
  const int* rows;
  int bins, copies;
  Setup setup;
};

static constexpr int GUIDE_STEP = 6;
static constexpr int ENTRY_POSITION = 1, ENTRY_IMPORTS = 2, ENTRY_SIZE = 3, IMPORT_SIZE = 2;
static constexpr int ROUNDS = 0, FIRST_BIN = 1;

static constexpr int GUIDE = 64, GUIDE_SHIFT = 24;
static constexpr int SLOT_BOUNDS = 3, SLOT_MATCH = 4, SLOT_USE = 5, SLOT_SIZE = 6;
static constexpr int OUTCOME_TALLY = 0, OUTCOME_PROBABILITIES = 1, OUTCOME_TERMS = 2, OUTCOME_WRITES = 3;
static constexpr int OUTCOME_SIZE = 4, TERM_SIZE = 3;
static constexpr int WRITE_STATE = 1, WRITE_SITE = 2, WRITE_POSITION = 3, WRITE_SIZE = 7;
static constexpr int WINDOW_CENTRE = 4;
