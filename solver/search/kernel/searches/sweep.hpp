// Finds a schedule for a large team, whose idle members would make other searches wander. Guards, who keep the
// dirt in, take single steps; a spare searcher goes to the front in one leap, which is made a walk afterwards.
#pragma once

#include "searches/best_first.hpp"
#include "searches/compress.hpp"

namespace lvgs {

class Sweep final : public BestFirst {
 public:
  // Rounds differ in where they begin and in how dear a guard is, and later ones may take longer.
  // A leap is no move, so sweeps stay out of the landscape.
  Sweep(Context &context, int round)
      : BestFirst(context, nullptr, choose_origins(context.game, round)),
        guard_cost(1 + GUARD_COSTS[round % std::size(GUARD_COSTS)] * game.vertices / game.searchers),
        effort(FIRST_EFFORT * game.vertices * (1 + round / std::size(GUARD_COSTS))) {
    work = 1000;
  }

  bool advance() override {
    if (search_on()) return work < effort;
    if (!cleared()) return false;
    const Schedule schedule = walked(way_to_least_dirt());
    work += 200.0 * schedule.size() * game.words;
    context.findings.offer(compress(context, schedule));
    return false;
  }

 private:
  static constexpr double GUARD_COSTS[] = {0.25, 1, 0.06}, FIRST_EFFORT = 4000;

  // The searchers that the others can do without, as bits. There are none if the dirt is not walled in.
  std::uint32_t find_spare(const State &state) {
    context.limits.check();
    std::fill_n(front, game.words, 0);
    std::fill(watchers.begin(), watchers.end(), 0);
    for (int k = 0; k < game.searchers; k++)
      each(game.sight[state.at[k]], game.words, [&](int v) { watchers[v] |= 1u << k; });
    walls.clear();
    each(state.dirty, game.words, [&](int v) {
      for (Vertex u : game.neighbours[v])
        if (!has(state.dirty, u)) add(front, v), walls.push_back(watchers[u]);
    });
    work += (game.vertices + walls.size()) / 16.0;
    std::uint32_t spare = 0;
    for (int k = 0; k < game.searchers; k++)
      if (std::all_of(walls.begin(), walls.end(), [&](std::uint32_t by) { return by & ~(spare | 1u << k); }))
        spare |= 1u << k;
    return spare;
  }

  int cost(const State &state) override {
    return count(state.dirty, game.words) + guard_cost * (game.searchers - __builtin_popcount(find_spare(state)));
  }

  void expand(const State &state) override {
    const std::uint32_t spare = find_spare(state);
    Word lookouts[MAX_WORDS] = {};
    each(front, game.words, [&](int v) {
      for (int i = 0; i < game.words; i++) lookouts[i] |= game.seen_from[v][i] & game.allowed[i];
    });
    work += mover->expand(state, {game.allowed, true, false, spare}, *this);

    // Each lookout goes to the nearest spare searcher.
    std::vector<std::pair<Vertex, int>> claims;
    std::vector<bool> claimed(game.vertices);
    auto claim = [&](Vertex v, int k) {
      if (!claimed[v]) claimed[v] = true, claims.emplace_back(v, k);
    };
    for (int k = 0; k < game.searchers; k++)
      if (spare >> k & 1) claim(state.at[k], k);
    for (std::size_t next = 0; next < claims.size(); next++) {
      const auto [v, k] = claims[next];
      for (Vertex u : game.neighbours[v]) claim(u, k);
      if (!has(lookouts, v)) continue;
      State after = state;
      after.at[k] = v;
      game.place(after, after.at);
      take(after.at, after.dirty);
    }
    work += claims.size() / 4.0;
  }

  // The guards stand still meanwhile, so a walk leaves no more dirt than the leap.
  Schedule walked(const Schedule &leaps) const {
    Schedule schedule = {leaps[0]};
    for (const Team &to : leaps)
      for (int k = 0; k < game.searchers; k++) {
        Team at = schedule.back();
        if (at[k] == to[k]) continue;
        context.limits.check();
        Word goal[MAX_WORDS] = {};
        add(goal, to[k]);
        const auto distance = game.distances(goal);
        for (; at[k] != to[k]; schedule.push_back(at))
          each(game.reach[at[k]], game.words, [&](int u) { at[k] = distance[u] < distance[at[k]] ? u : at[k]; });
      }
    return schedule;
  }

  const int guard_cost;  // in dirty vertices
  const double effort;
  Word front[MAX_WORDS];  // the dirty vertices beside clear ones
  std::vector<std::uint32_t> watchers = std::vector<std::uint32_t>(game.vertices), walls;
};

}  // namespace lvgs
