import assert from "node:assert/strict";
import { test } from "node:test";

import { Game } from "../../../static/model/game.js";
import { ask, RUNS, watching } from "../solver.js";

const walk = (run, ...steps) => ["walk", run.problem.link, steps.map((at) => String(at).split(","))];
const WALKS = ask({
  papers: walk(RUNS.example, 1, 2, 1, 3),
  best: walk(RUNS.example, 3, 1, 2),
  team: walk(RUNS.team, "1,15"),
});
const solved = watching(RUNS.example).log.finished;

function played(...playbacks) {
  const game = new Game(RUNS.example.problem.picture, 1);
  for (const playback of playbacks) game.show(playback);
  return game;
}

test("the player is prompted, and offered the moves that the rules allow", () => {
  assert.match(played().frame(null, false).sentence, /^Choose a vertex for the searcher to start on\./);
  assert.equal(played().choices, null);
  const game = played(...WALKS.papers.slice(0, 2));
  const { verdict, detail, sentence } = game.frame(solved, false);
  assert.deepEqual([verdict, detail, game.schedule], ["Your turn", "1 move so far", [[0], [1]]]);
  assert.match(sentence, /back into 3\. Where does the searcher go next\?$/);
  assert.deepEqual(game.choices.toSorted(), [0, 1, 3, 4]);
  assert.equal(game.frame(solved, true).verdict, "The presenter plays");
});

test("a team is asked in turn", () => {
  const game = new Game(RUNS.team.problem.picture, 2);
  game.show(WALKS.team[0]);
  game.pending = [1];
  assert.equal(game.frame(null, false).sentence, "Where does searcher 2 go next?");
  assert.deepEqual(new Set(game.choices), new Set([9, 13, 14]));
});

test("a win is compared with what the solver has proved", () => {
  const verdict = (playbacks, solved) => played(...playbacks).frame(solved, false).verdict;
  const unproved = { ...solved, result: { ...solved.result, optimal: false } };
  assert.equal(verdict(WALKS.best, solved), "Cleared in 2 moves: optimal!");
  assert.equal(verdict(WALKS.papers, solved), "Cleared in 3 moves: the optimum is 2");
  assert.equal(verdict(WALKS.papers, unproved), "Cleared in 3 moves; the solver's schedule takes 2");
  assert.equal(verdict(WALKS.papers, null), "Cleared in 3 moves");
  assert.deepEqual(played(...WALKS.best).choices, []);
});

test("G_I keeps the moves that were taken back, and shows the optimum only after a win", () => {
  const growth = (...playbacks) => played(...playbacks).frame(solved, false).growth;
  const back = growth(...WALKS.papers.slice(0, 3), WALKS.papers[0]);
  assert.deepEqual([back.graph.states.length, back.path, back.rival], [4, [0, 1], []]);
  const won = growth(...WALKS.papers);
  assert.deepEqual(
    [won.path, won.rival],
    [
      [0, 1, 2, 3, 4],
      [0, 2, 3, 4],
    ],
  );
});
