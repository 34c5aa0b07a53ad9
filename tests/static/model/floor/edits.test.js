import assert from "node:assert/strict";
import { test } from "node:test";

import * as edits from "../../../../static/model/floor/edits.js";

const ring = (text) => text.split(", ").map((corner) => corner.split(" ").map(Number));
const ROOM = [[ring("0 0, 10 0, 10 6, 0 6"), ring("4 2, 5 2, 5 3, 4 3")]];
const at = (x, y) => edits.partAt(ROOM, [x, y], 0.8);

test("a click means a corner, then a wall, and a small pillar can still be taken whole", () => {
  assert.deepEqual(at(9.6, 0.1), { kind: "corner", polygon: 0, ring: 0, corner: 1 });
  assert.deepEqual(at(0.2, 3), { kind: "wall", polygon: 0, ring: 0, corner: 3 });
  assert.deepEqual([at(4.5, 2.5).kind, at(5.1, 3.1).kind, at(8, 3)], ["hole", "corner", null]);
});

test("a wall moves square to itself, and a corner or a hole as it is dragged", () => {
  assert.deepEqual(edits.moved(ROOM, at(0, 3), [-2, 1])[0][0], ring("-2 0, 10 0, 10 6, -2 6"));
  assert.deepEqual(edits.moved(ROOM, at(10, 6), [0.1, 0.2])[0][0][2], [10.1, 6.2]);
  assert.deepEqual(edits.moved(ROOM, at(4.5, 2.5), [1, 1]), [[ROOM[0][0], ring("5 3, 6 3, 6 4, 5 4")]]);
});

test("a triangle goes whole, but not the last outline", () => {
  const cut = (polygons, part) => edits.without(edits.without(polygons, part), part);
  assert.deepEqual(cut(ROOM, at(4, 2)), [[ROOM[0][0]]]);
  assert.deepEqual(cut(ROOM, at(0, 0))[0][0], ROOM[0][0].slice(1));
});

test("places snap to a round grid, or to a corner that is off it", () => {
  assert.deepEqual([edits.stepFor(ROOM), edits.stepFor([[ring("0 0, 400 0, 0 9")]])], [0.5, 10]);
  assert.deepEqual(edits.snapped([0.31, 2.38], 0.1, [[7, 2.37]]), [0.3, 2.37]);
  assert.deepEqual(edits.rectangle([3, 5], [3, 1], 0.2), ring("2.9 1, 3.1 1, 3.1 5, 2.9 5"));
});
