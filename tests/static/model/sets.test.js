import assert from "node:assert/strict";
import { test } from "node:test";

import * as sets from "../../../static/model/sets.js";
import { RUNS, watching } from "../solver.js";

const { picture } = RUNS.example.problem;

test("hexadecimal dirt is read at any length", () => {
  const step = { at: [], dirty: ((1n << 299n) | (1n << 64n) | 5n).toString(16) };
  assert.deepEqual(sets.members(sets.dirtySet(RUNS.binned.problem.picture, step)), [0, 2, 64, 299]);
  assert.deepEqual(
    [sets.dirtCount(step), sets.isClear(step), sets.isClear({ dirty: "0" })],
    [4, false, true],
  );
});

test("a team sees what any of its searchers sees", () => {
  assert.deepEqual(sets.members(sets.seenSet(picture, [3, 2])), [0, 1, 2, 3, 5, 6]);
  assert.deepEqual(sets.members(sets.seenSet(picture, [1]), sets.seenSet(picture, [0])), [3, 4]);
});

test("the hidden parts are the solver's components, in its order", () => {
  for (const run of [RUNS.tree, RUNS.team, RUNS.plan]) {
    const { picture, log } = watching(run);
    const { steps, rows } = log.finished.playback;
    steps.forEach((step, index) => {
      const dirty = sets.dirtySet(picture, step);
      assert.deepEqual(
        sets.hiddenParts(picture, step.at).map(([first]) => dirty[first]),
        rows[index + 1].vector,
      );
    });
  }
});

test("one vertex dirties its whole component only if the target is unbounded", () => {
  assert.equal(sets.stepOf(picture, [1], [5, 6]).dirty, "64");
  assert.equal(sets.stepOf({ ...picture, unboundedTarget: false }, [1], [5, 6]).dirty, "20");
  assert.equal(sets.stepOf(picture, [1], []).dirty, "0");
});
