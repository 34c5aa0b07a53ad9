// Shares the work among the searches: the shorter the best schedule, the more the exact search can prune.
#pragma once

#include "annealing/annealing.hpp"
#include "bounds/forest.hpp"
#include "bounds/pace.hpp"
#include "picture/snapshots.hpp"
#include "searches/corridor.hpp"
#include "searches/greedy.hpp"
#include "searches/layered.hpp"
#include "searches/smaller_team.hpp"
#include "searches/sweep.hpp"

namespace lvgs {

class Portfolio {
 public:
  Portfolio(const Request &request, Limits &limits, Findings &findings)
      : request(request),
        context(request, limits, findings),
        game(context.game),
        findings(findings),
        anytime(request.anytime) {
    if (request.grain.height) snapshots.emplace(context, request.grain);
  }

  // Returns DECIDED or GAVE_UP, unless it throws Stopped or std::bad_alloc.
  Status run() {
    findings.prove(moves_at_best_pace(game));
    if (game.uses(GREEDY)) greedy.search = std::make_unique<Greedy>(context, landscape(SCOUTS));
    if (layers_fit() && placements_fit())
      exact.search = std::make_unique<Layered>(context, landscape(LAYERS), context.allowed());
    if (exact.search) first_layer = placements() * context.moves_per_state;
    if (!anytime) give_head_start();
    if (snapshots && !anytime && first_layer < SOME_SECONDS) snapshots->expect(LAYERS);
    if (game.uses(FORESTS) && game.searcher_speed) forest.search = std::make_unique<Forest>(context);
    while (!findings.decided()) {
      context.limits.check();
      improve_tours();
      if (game.uses(BEAMS) && context.moves_per_state < BEAM_MOVES) start_beams();
      start_scouts();
      divide_work();
      Runner *next = next_runner();
      if (!next) return GAVE_UP;
      take_turn(*next);
    }
    if (!snapshots) return DECIDED;
    for (Runner *runner : {&free_beam, &corridor_beam}) retire(*runner);
    if (!findings.best.empty()) retire(greedy);
    complete_picture();
    snapshots->finish(decider, work());
    return DECIDED;
  }

 private:
  struct Runner {
    std::unique_ptr<Search> search;
    double share = 1, work = 0;
    double clock = 0;       // its work, divided by the shares that it had; the earliest goes next
    std::size_t width = 0;  // of a beam
    int rounds = 0;
    bool retired = false;  // it ran out of memory, or is not needed
  };

  // In units of work.
  static constexpr double SHORT_PROOF = 1e6, WHOLE_PICTURE = 2e7, SOME_SECONDS = 1e8;
  static constexpr double LONGEST_TURN = 1e9, BEAM_MOVES = 1e5, OUT_OF_REACH = 1e10;

  double work() const {
    double sum = 0;
    for (const Runner *runner : runners) sum += runner->work;
    return sum;
  }

  // A short proof would be over before the others had helped it.
  void give_head_start() {
    for (Runner *runner : runners)
      if (runner != &exact) runner->clock = SHORT_PROOF;
    greedy.clock = first_layer < SHORT_PROOF ? 1.25 * SHORT_PROOF : 0;
  }

  void divide_work() {
    const bool found = !findings.best.empty(), provable = exact.search && first_layer < OUT_OF_REACH;
    double schedules = anytime || !provable ? 1 : game.searchers > 2 ? 0.03 : 0.08;
    // A proof that ends half way gains less from a short schedule.
    if (!anytime && provable && found && exact_meets()) schedules /= 2;
    const double beams = schedules * std::min(1.0, 50 / context.moves_per_state);  // they try every move of a state
    exact.share = provable ? 1 : 0.1;
    sweep.share = schedules * (found ? 0.25 : 4);
    smaller_team.share = schedules;
    annealing.share = schedules * (!found ? 1 : game.searchers > 2 ? 6 : 0.5);
    free_beam.share = 2 * beams;
    corridor_beam.share = 4 * beams;
    forest.share = schedules / 2;
  }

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

  // Some searches cost something to set up, so they wait until their turn is near.
  bool wanted(const Runner &runner) const { return idle(runner) && (!exact.search || runner.clock <= due(exact)); }

  static double due(const Runner &runner) { return runner.clock + runner.search->next_work() / runner.share; }

  void start_scouts() {
    if (game.uses(SWEEPS) && game.searchers > 2 && idle(sweep)) start<Sweep>(sweep, sweep.rounds++);
    if (game.uses(ANNEALING) && wanted(annealing)) start<Annealing>(annealing);
    if (!findings.best.empty()) return retire(smaller_team);
    if (!game.uses(SMALLER_TEAMS) || game.searchers < 2 || !wanted(smaller_team)) return;
    const auto [pass, size] = std::div(smaller_team.rounds++, std::min(game.searchers - 1, 4));
    start<SmallerTeam>(smaller_team, request, size + 1, std::ldexp(SHORT_PROOF, 2 * pass));
  }

  template <class Kind, class... Arguments> void start(Runner &runner, const Arguments &...arguments) {
    try {
      runner.search = std::make_unique<Kind>(context, arguments...);
    } catch (const std::bad_alloc &) {
      retire(runner);
    }
  }

  // Each round is wider than the last, unless that shortened the schedule and so moved the corridor.
  void start_beams() {
    auto widen = [&](Runner &runner, std::size_t width, const Allowed &allowed) {
      runner.width = std::min<std::size_t>(width, 1 << 24);
      const Beam beam(context, runner.width, runner.rounds++ % 2);
      runner.search = std::make_unique<Layered>(context, landscape(SCOUTS), allowed, beam);
    };
    if (idle(free_beam)) widen(free_beam, free_beam.rounds ? 2 * free_beam.width : 8, context.allowed());
    if (!idle(corridor_beam) || findings.best.empty()) return;
    const bool stuck = std::exchange(corridor_moves, findings.best_moves()) == findings.best_moves();
    const std::size_t width = corridor_beam.rounds ? corridor_beam.width << stuck : 32;
    widen(corridor_beam, width, corridor(context, corridor_beam.rounds));
  }

  // Null if no search is worth another turn.
  Runner *next_runner() {
    if (!findings.best.empty() && greedy.work > SHORT_PROOF) stop(greedy);
    findings.proof_lost = !exact.search && !context.hopeless;
    if (exact.search) proof_lost_at = work();
    // With no proof to come and no deadline, the search would otherwise never end.
    const bool endless = findings.proof_lost && context.limits.seconds >= NEVER;
    if (endless && work() > proof_lost_at + SOME_SECONDS * (anytime ? 10 : 1)) return nullptr;
    Runner *next = nullptr;
    for (Runner *runner : runners)
      if (runner->search && (!next || due(*runner) < due(*next))) next = runner;
    return next;
  }

  void take_turn(Runner &runner) {
    const double before = runner.search->work;
    const int bound = findings.lower_bound, best = findings.best_moves(), layer = exact_depth();
    try {
      const bool more = runner.search->advance();
      runner.work += runner.search->work - before, runner.clock += (runner.search->work - before) / runner.share;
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

  // A proof by meeting ends half way. A short one goes on for its picture, which changes nothing else.
  void complete_picture() {
    if (decider != LAYERS || !exact_meets()) return;
    try {
      for (bool more = true; more && exact.search->work + exact.search->next_work() < WHOLE_PICTURE;) {
        context.limits.check();
        const int layer = exact_depth();
        more = exact.search->advance();
        if (exact_depth() > layer) snapshots->layer_ended(layer + 1, work());
      }
    } catch (const std::bad_alloc &) {
      // The picture ends here.
    }
  }

  bool exact_meets() const { return exact.search && static_cast<const Layered &>(*exact.search).meets(); }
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
    if (context.hopeless || (context.tours && entries * (anytime && exact.search ? 3 : 12) > work())) return;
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
    for (Runner *runner : runners) retire(*runner);
    greedy.search = std::make_unique<Greedy>(context, landscape(SCOUTS));
  }

  const Request &request;
  Context context;
  const Game &game;
  Findings &findings;
  const bool anytime;
  std::optional<Snapshots> snapshots;
  std::optional<Pictured> decider;  // the last search to prove something
  Runner forest, greedy, sweep, smaller_team, annealing, free_beam, corridor_beam, exact;
  const std::array<Runner *, 8> runners{&forest,    &greedy,    &sweep,         &smaller_team,
                                        &annealing, &free_beam, &corridor_beam, &exact};
  double first_layer = HUGE_VAL;  // the work of the exact search's first move
  int landmarks = 2;
  int corridor_moves = NEVER;  // of the schedule that the corridor was made from
  double proof_lost_at = 0;
};

}  // namespace lvgs
