// Shares the work among the searches: the shorter the best schedule, the more the exact search can prune.
#pragma once

#include "bounds/pace.hpp"
#include "picture/snapshots.hpp"
#include "searches/corridor.hpp"
#include "searches/greedy.hpp"
#include "searches/layered.hpp"
#include "searches/sweep.hpp"

namespace lvgs {

class Portfolio {
 public:
  Portfolio(const Request &request, Limits &limits, Findings &findings)
      : context(request, limits, findings), game(context.game), findings(findings), anytime(request.anytime) {
    sweep.share = anytime ? 2 : 0.25;
    free_beam.share = anytime ? 2 : 0.1;
    corridor_beam.share = anytime ? 4 : 0.2;
    // A short proof would be over before they had helped it.
    if (!anytime) sweep.delay = free_beam.delay = corridor_beam.delay = SHORT_PROOF;
    if (request.grain.height) snapshots.emplace(context, request.grain);
  }

  // Returns DECIDED or GAVE_UP, unless it throws Stopped or std::bad_alloc.
  Status run() {
    findings.prove(moves_at_best_pace(game));
    if (game.uses(GREEDY)) greedy.search = std::make_unique<Greedy>(context, landscape(SCOUTS));
    if (layers_fit() && placements_fit())
      exact.search = std::make_unique<Layered>(context, landscape(LAYERS), context.allowed());
    const double first_layer = exact.search && !anytime ? placements() * context.moves_per_state : HUGE_VAL;
    if (first_layer < SHORT_PROOF) greedy.delay = SHORT_PROOF;
    if (snapshots && first_layer < SOME_SECONDS) snapshots->expect(LAYERS);
    while (!findings.decided()) {
      context.limits.check();
      improve_tours();
      if (game.uses(BEAMS) && context.moves_per_state < BEAM_MOVES) start_beams();
      if (game.uses(SWEEPS) && game.searchers > 2 && idle(sweep)) start_sweep();
      Runner *next = next_runner();
      if (!next) return GAVE_UP;
      take_turn(*next);
    }
    if (!snapshots) return DECIDED;
    for (Runner *runner : {&free_beam, &corridor_beam}) retire(*runner);
    if (!findings.best.empty()) retire(greedy);
    snapshots->finish(decider, work());
    return DECIDED;
  }

 private:
  struct Runner {
    std::unique_ptr<Search> search;
    double share = 1, delay = 0, work = 0;
    std::size_t width = 0;  // of a beam
    int rounds = 0;
    bool retired = false;  // it ran out of memory, or is not needed
  };

  // In units of work.
  static constexpr double SHORT_PROOF = 1e6, SOME_SECONDS = 1e8;
  static constexpr double LONGEST_TURN = 1e9, BEAM_MOVES = 1e5;

  double work() const { return greedy.work + sweep.work + free_beam.work + corridor_beam.work + exact.work; }

  bool layers_fit() const { return context.moves_per_state * SHARDS < LONGEST_TURN; }

  double placements() const {
    const double vertices = count(game.allowed, game.words);
    double ways = 1;
    for (int k = 1; k <= game.searchers && !game.start.size; k++) ways *= (vertices + k - 1) / k;
    return ways / context.symmetry.order;
  }

  bool placements_fit() const {
    return placements() * sizeof(Word) * (context.record_words + context.tags.words) < context.limits.bytes;
  }

  Landscape *landscape(Pictured search) {
    return snapshots && (search == LAYERS || snapshots->wants_scouts()) ? &snapshots->landscape(search) : nullptr;
  }

  static bool idle(const Runner &runner) { return !runner.search && !runner.retired; }

  // Where beams can run, they do better once there is a schedule.
  void start_sweep() {
    if (corridor_beam.rounds) sweep.share = corridor_beam.share / 8;
    sweep.search = std::make_unique<Sweep>(context, sweep.rounds++);
  }

  // Each round is wider than the last, unless that shortened the schedule and so moved the corridor.
  void start_beams() {
    auto start = [&](Runner &runner, std::size_t width, const Allowed &allowed) {
      runner.width = std::min<std::size_t>(width, 1 << 24);
      const Beam beam(context, runner.width, runner.rounds++ % 2);
      runner.search = std::make_unique<Layered>(context, landscape(SCOUTS), allowed, beam);
    };
    if (idle(free_beam)) start(free_beam, free_beam.rounds ? 2 * free_beam.width : 8, context.allowed());
    if (!idle(corridor_beam) || findings.best.empty()) return;
    const bool stuck = std::exchange(corridor_moves, findings.best_moves()) == findings.best_moves();
    const std::size_t width = corridor_beam.rounds ? corridor_beam.width << stuck : 32;
    start(corridor_beam, width, corridor(context, corridor_beam.rounds));
  }

  // Null if no search is worth another turn.
  Runner *next_runner() {
    const double greedy_effort = corridor_beam.rounds ? 1e6 : 3e7;  // once there is a schedule
    if (!findings.best.empty() && greedy.work > greedy_effort) stop(greedy);
    findings.proof_lost = !exact.search && !context.hopeless;
    if (exact.search) proof_lost_at = work();
    // With no proof to come and no deadline, the search would otherwise never end.
    const bool endless = findings.proof_lost && context.limits.seconds >= NEVER;
    if (endless && work() > proof_lost_at + SOME_SECONDS * (anytime ? 10 : 1)) return nullptr;
    Runner *next = nullptr;
    auto due = [](const Runner *runner) {
      return runner->delay + (runner->work + runner->search->next_work()) / runner->share;
    };
    for (Runner *runner : {&greedy, &sweep, &free_beam, &corridor_beam, &exact})
      if (runner->search && (!next || due(runner) < due(next))) next = runner;
    return next;
  }

  void take_turn(Runner &runner) {
    const double before = runner.search->work;
    const int bound = findings.lower_bound, best = findings.best_moves(), layer = exact_depth();
    try {
      const bool more = runner.search->advance();
      runner.work += runner.search->work - before;
      if (&runner == &exact && (findings.lower_bound > bound || findings.best_moves() < best)) decider = LAYERS;
      else if (!findings.closest.empty()) decider = SCOUTS;
      if (findings.decided()) return;
      if (snapshots && exact_depth() > layer) snapshots->layer_ended(layer + 1, work());
      if (!more) stop(runner);
    } catch (const std::bad_alloc &) {
      retire(runner);  // the others may do with what this frees
    } catch (const TooManyStates &) {
      retire(runner);
    }
    if (snapshots) snapshots->turn_ended(work());
  }

  int exact_depth() const { return exact.search ? static_cast<const Layered &>(*exact.search).depth() : -1; }

  static void stop(Runner &runner) {
    if (runner.search) runner.search->abandon();
    runner.search.reset();
  }

  static void retire(Runner &runner) { stop(runner), runner.retired = true; }

  // A table costs twice as much with each landmark, so it grows only as the search proves long.
  void improve_tours() {
    const int wanted = landmarks + 2;
    const double entries = double(game.vertices) * (1 << wanted);
    if (!game.uses(TOURS) || wanted > Tours::MOST_LANDMARKS || entries * 16 > context.limits.bytes) return;
    if (context.hopeless || (context.tours && entries * (anytime ? 3 : 12) > work())) return;
    landmarks = wanted;
    try {
      context.tours = std::make_unique<Tours>(game, context.limits, landmarks);
    } catch (const std::bad_alloc &) {
      return;  // the smaller table stays
    }
    const int moves = context.tours->from_the_start();
    if (moves < NEVER) return findings.prove(moves);
    // All that is left to do is to find a good attempt.
    context.hopeless = true;
    for (Runner *runner : {&sweep, &free_beam, &corridor_beam, &exact}) retire(*runner);
    stop(greedy);
    greedy.search = std::make_unique<Greedy>(context, landscape(SCOUTS));
  }

  Context context;
  const Game &game;
  Findings &findings;
  const bool anytime;
  std::optional<Snapshots> snapshots;
  std::optional<Pictured> decider;  // the last search to prove something
  Runner greedy, sweep, free_beam, corridor_beam, exact;
  int landmarks = 2;
  int corridor_moves = NEVER;  // of the schedule that the corridor was made from
  double proof_lost_at = 0;
};

}  // namespace lvgs
