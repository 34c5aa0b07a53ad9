// What the searches have in common: how they take turns, and the game and tables that they share.
#pragma once

#include "base/thread_pool.hpp"
#include "bounds/tours.hpp"
#include "game/moves.hpp"
#include "game/stepper.hpp"
#include "game/symmetry.hpp"
#include "searches/findings.hpp"
#include "states/antichains.hpp"

namespace lvgs {

// A search that runs in short turns. Work is counted, in units of roughly one move tried, and never timed, so
// the answer does not depend on the machine, its load or its number of cores.
struct Search {
  virtual bool advance() = 0;                     // false once it has nothing more to give
  virtual double next_work() const { return 0; }  // if a turn cannot be short
  virtual void abandon() {}                       // it will get no more turns
  virtual ~Search() = default;

  double work = 0;
};

using Allowed = std::array<Word, MAX_WORDS>;  // where a search lets the team stand

constexpr double TURN = 100'000;  // of work

struct Context {
  Context(const Request &request, Limits &limits, Findings &findings)
      : limits(limits),
        findings(findings),
        game(request, limits),
        tags(game),
        keys(game, tags),
        symmetry(game, limits),
        pool(request.cores),
        record_words(tags.words + game.words),
        filing_work(2 + game.words / 2 + symmetry.work),
        shared_floods(can_share_floods(game)) {
    double destinations = 0;
    for (int v = 0; v < game.vertices; v++) destinations += count(game.reach[v], game.words);
    for (int k = 0; k < game.searchers; k++) moves_per_state *= destinations / count(game.allowed, game.words);
  }

  std::unique_ptr<Mover> mover() const { return make_mover(game, limits, shared_floods); }

  Allowed allowed() const {
    Allowed every;
    copy(every.data(), game.allowed, MAX_WORDS);
    return every;
  }

  void write(Word *record, Number number, const State &state) const {
    tags.write(record, number, state.at);
    copy(record + tags.words, state.dirty, game.words);
  }

  void read(const Word *record, int searchers, State &state) const {
    tags.read(record, searchers, state.at);
    copy(state.dirty, record + tags.words, game.words);
  }

  Limits &limits;
  Findings &findings;
  const Game game;
  const Tags tags;
  const Keys keys;
  const Symmetry symmetry;
  std::unique_ptr<Tours> tours;  // replaced by larger ones as the work goes on; may be null
  ThreadPool pool;
  const int record_words;
  const int filing_work;  // for each state that a move leads to
  const bool shared_floods;
  double moves_per_state = 1;
  bool hopeless = false;  // the tours show that the team cannot even see every dirty vertex
};

}  // namespace lvgs
