// What passes between Python and the kernel. native.py mirrors it.
#pragma once

#include "base/bits.hpp"

namespace lvgs {

constexpr int INTERFACE_VERSION = 7;  // raise it, here and in native.py, with any change to this file

enum Reduction {
  DOMINANCE = 1,
  TWINS = 2,
  AUTOMORPHISMS = 4,
  TOURS = 8,
  FLOODED = 16,
  SHARED_FLOODS = 32,
  GREEDY = 64,
  BEAMS = 128,
  DEAD_ENDS = 256,
  SWEEPS = 512,
  ANNEALING = 1024,
  SMALLER_TEAMS = 2048,
  FORESTS = 4096,
  MEETINGS = 8192,
  LEAKS = 16384,
  KEYS = 32768,
  VECTORS = 65536,
};

// How finely a landscape is drawn, as in solver/search/grain.py. A height of 0 means that nobody watches.
struct Grain {
  std::int32_t height, single, detailed;
};

// The searches that can be the picture. A snapshot of one is a list of numbers: the fields of a `Landscape`
// event in their order, with each list after its length.
enum Pictured { LAYERS, SCOUTS };

struct Request {
  const Word *adjacent, *sight, *reach;  // a row for each vertex
  const Word *first_dirty;
  const Vertex *start;  // null if placement is free
  double seconds;
  std::int64_t bytes;
  std::int32_t vertices, searchers, concurrent;
  std::int32_t target_speed, searcher_speed;  // 0 is unbounded
  std::int32_t reductions, cores;
  std::int32_t anytime;  // spend most of the effort on schedules, not on the proof
  Grain grain;
};

// GAVE_UP: no proof fits in memory, and the search for schedules has had its effort.
enum Status { RUNNING, DECIDED, OUT_OF_TIME, OUT_OF_MEMORY, GAVE_UP };

struct Report {
  std::int64_t states, expanded, peak_bytes;
  std::int32_t status, lower_bound, proof_lost;
  std::int32_t layers, best, closest, snapshots;  // the lengths of the lists that can be fetched
};

}  // namespace lvgs
