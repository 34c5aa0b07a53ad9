// One run of simulated annealing. It looks for a schedule one move shorter than the last that it found.
#pragma once

#include "annealing/draft.hpp"
#include "game/stepper.hpp"

namespace lvgs {

class alignas(64) Chain {
 public:
  Chain(const Game &game, const Routes &routes, Limits &limits, Word seed)
      : random(seed),
        game(game),
        limits(limits),
        stepper(game),
        draft(game, routes, random),
        dirt(limits),
        trial(limits) {
    for (int v = 0; v < game.vertices; v++) sight += count(game.sight[v], game.words) / double(game.vertices);
  }

  void load(const Schedule &schedule, int moves) {
    draft.load(schedule, moves);
    for (Words *sets : {&dirt, &trial}) sets->truncate(0), sets->extend((moves + 1) * game.words);
    amounts.resize(moves + 1), trial_amounts.resize(moves + 1);
    for (int t = 0; t <= moves; t++)
      limits.check(t), amounts[t] = play(t, set(dirt, std::max(t - 1, 0)), set(dirt, t), NEVER);
    work += (moves + 1) * step_work;
  }

  // Returns early, and true, if the draft clears.
  bool anneal(double effort, double temperature) {
    for (const double until = work + effort; work < until && amounts[draft.moves];) {
      work += 2;
      if (!draft.change([&](int t) { return dirty_vertex(t); })) continue;
      work += (draft.last - draft.first) / 8.0;
      improves(temperature * random.exponential()) ? draft.keep() : draft.undo();
      work += std::exchange(stepper.visits, 0) / 24.0;
    }
    return !amounts[draft.moves];
  }

  // Up to the move that clears, if one does.
  Schedule schedule() const {
    return draft.schedule(std::find(amounts.begin(), amounts.end() - 1, 0) - amounts.begin());
  }
  int moves() const { return draft.moves; }

  Random random;
  double work = 0;

 private:
  Word *set(const Words &sets, int t) const { return &sets[std::size_t(t) * game.words]; }

  int play(int t, const Word *before, Word *after, int most) {
    if (t) return stepper.step(draft.team(t - 1), draft.team(t), before, after, t == 1 && !game.begins_afresh(), most);
    copy(after, game.unplaced.dirty, game.words);
    for (int k = 0; k < game.searchers; k++)
      for (int i = 0; i < game.words; i++) after[i] &= ~game.sight[draft.team(0)[k]][i];
    return count(after, game.words);
  }

  int dirty_vertex(int t) {
    const Word *dirty = set(dirt, t);
    int skip = random.below(amounts[t]), i = 0;
    while (skip >= popcount(dirty[i])) skip -= popcount(dirty[i++]);
    Word left = dirty[i];
    while (skip--) left &= left - 1;
    return 64 * i + __builtin_ctzll(left);
  }

  // The cost is the dirt at the end, plus the dirt on the way, weighted towards the end. Keeps the new dirt if the
  // cost rises by at most `slack`.
  bool improves(double slack) {
    const int words = game.words, moves = draft.moves;
    const int excess = 2 * slack + sight + 2;  // most changes let the target out, and are given up at this much dirt
    const double each_move = 4.0 / (moves + 1) / (moves + 1);
    double rise = 0;
    int t = draft.first;
    for (; t <= moves; t++) {
      Word *after = set(trial, t);
      const Word *old = set(dirt, t);
      work += step_work;
      trial_amounts[t] = play(t, t ? set(t > draft.first ? trial : dirt, t - 1) : nullptr, after, amounts[t] + excess);
      const int more = trial_amounts[t] - amounts[t];
      if (more > excess) return false;
      rise += more * ((t == moves) + each_move * t);
      if (t <= draft.last || more < 0) continue;
      if (!more && equal(old, after, words)) break;
      if (rise > slack) return false;  // more dirt seldom turns into less
    }
    if (rise > slack) return false;
    std::copy(set(trial, draft.first), set(trial, t), set(dirt, draft.first));
    std::copy(trial_amounts.begin() + draft.first, trial_amounts.begin() + t, amounts.begin() + draft.first);
    return true;
  }

  const Game &game;
  const Limits &limits;
  const double step_work = 0.5 + game.searchers * std::min(game.words + 1, 8) / 40.0 + game.words / 16.0;
  double sight = 0;  // vertices seen from one, on average
  Stepper stepper;
  Draft draft;
  Words dirt, trial;  // after each move
  std::vector<int> amounts, trial_amounts;
};

}  // namespace lvgs
