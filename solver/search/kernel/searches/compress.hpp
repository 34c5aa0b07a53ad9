// Shortens a schedule in which searchers wait for one another, by starting each move as early as is harmless.
#pragma once

#include "searches/search.hpp"

namespace lvgs {

// Keeps the last positions, and leaves no dirt that the given schedule does not.
inline Schedule compress(const Context &context, const Schedule &schedule) {
  constexpr int FURTHEST = 256;  // moves by which one is brought forward; the cost grows with it
  const Game &game = context.game;
  Stepper stepper(game);
  State original = game.unplaced;
  game.place(original, schedule[0]);
  Schedule shorter = {schedule[0]};
  Words dirt(context.limits);  // after each entry of `shorter`
  copy(dirt.extend(game.words), original.dirty, game.words);
  std::array<int, MAX_SEARCHERS> last_moved{};

  for (std::size_t time = 1; time < schedule.size(); time++) {
    context.limits.check();
    const Team &from = schedule[time - 1], &to = schedule[time];
    stepper.step(original, to, time == 1);
    const int end = shorter.size();
    int earliest = std::max(1, end - FURTHEST);
    for (int k = 0; k < to.size; k++)
      if (from[k] != to[k]) earliest = std::max(earliest, last_moved[k] + 1);

    // Plays the move at `slot` and all that follows it; a slot at the end is a move of its own.
    State state;
    auto play = [&](int slot, bool keep) {
      state.at = shorter[slot - 1];
      copy(state.dirty, &dirt[(slot - 1) * game.words], game.words);
      for (int t = slot; t < std::max(end, slot + 1); t++) {
        Team next = t < end ? shorter[t] : to;
        for (int k = 0; k < to.size; k++)
          if (from[k] != to[k]) next[k] = to[k];
        stepper.step(state, next, t == 1);
        if (keep) shorter[t] = next, copy(&dirt[t * game.words], state.dirty, game.words);
      }
      return subset(state.dirty, original.dirty, game.words);
    };
    int slot = end;
    for (int low = earliest, trial = low; low < slot; trial = (low + slot) / 2)
      play(trial, false) ? slot = trial : low = trial + 1;
    if (slot == end) shorter.push_back(to), dirt.extend(game.words);
    play(slot, true);
    for (int k = 0; k < to.size; k++)
      if (from[k] != to[k]) last_moved[k] = slot;
  }
  return shorter;
}

}  // namespace lvgs
