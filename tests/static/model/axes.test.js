import assert from "node:assert/strict";
import { test } from "node:test";

import { along, spanOf } from "../../../static/model/axes.js";
import { RUNS, watching } from "../solver.js";

function tick({ deepest, best, bound = 0, search = "layers", tooFew = false }) {
  return { landscape: { deepest, search, best: best ? Array(best + 1) : null }, graph: { tooFew }, bound };
}

test("a search that reaches its schedule has one even scale", () => {
  const span = spanOf(watching(RUNS.compiled).log.ticks.at(-1), 24, false);
  assert.deepEqual(span, { near: 24, far: 24, share: 1 });
  assert.deepEqual(
    [0, 6, 24].map((moves) => along(span, moves)),
    [0, 0.25, 1],
  );
});

test("a bound of 19 stays legible beside a schedule of 1,800 moves", () => {
  for (const growing of [false, true]) {
    const span = spanOf(tick({ deepest: 18, bound: 19, best: 1800 }), 1800, growing);
    assert.ok(along(span, 19) > 0.2 && along(span, 19) < 0.31);
    assert.ok(along(span, 1800) > 0.8 && along(span, 1800) <= 1);
  }
});

test("what scouts find beyond the best schedule is pressed together", () => {
  const span = spanOf(tick({ deepest: 900, best: 40, search: "scouts" }), 40, false);
  assert.deepEqual(span, { near: 40, far: 900, share: 0.78 });
  assert.deepEqual([along(span, 40), along(span, 900)], [0.78, 1]);
});

test("the bound of a team that is too few gets no room", () => {
  assert.equal(spanOf(tick({ deepest: 10, bound: 15 }), 0, false).far, 15);
  assert.equal(spanOf(tick({ deepest: 10, bound: 15, tooFew: true }), 0, false).far, 10);
});

test("a growing axis holds all the moves, and seldom changes", () => {
  const ends = Array.from({ length: 300 }, (_, deepest) => spanOf(tick({ deepest }), 0, true).far);
  assert.ok(ends.every((far, deepest) => far >= deepest));
  assert.deepEqual([...new Set(ends)], [8, 12, 18, 26, 39, 58, 87, 130, 195, 292, 438]);
});

test("a search with no moves still has an axis", () => {
  assert.deepEqual(spanOf(tick({ deepest: 0 }), 0, false), { near: 2, far: 2, share: 1 });
});
