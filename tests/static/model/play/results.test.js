import assert from "node:assert/strict";
import { test } from "node:test";

import { barsOf, describeOptimum, describeResults } from "../../../../static/model/play/results.js";

const optimum = { status: "cleared", moves: 8, optimal: true };
const drawn = (counts, result) => barsOf({ counts }, result).map(({ label, count }) => `${label}: ${count}`);

test("before the reveal, not even the axis tells the optimum", () => {
  assert.deepEqual(drawn({ 10: 2, 12: 1 }), ["10: 2", "11: 0", "12: 1", "13: 0", "14: 0"]);
  assert.deepEqual(drawn({ 10: 2, 12: 1 }, optimum), ["8 ★: 0", "9: 0", "10: 2", "11: 0", "12: 1"]);
  assert.equal(describeResults({ counts: { 8: 2 }, players: 2 }), "2 players, by moves taken.");
  assert.match(describeResults({ counts: { 8: 2 }, players: 2 }, optimum), /2 found the optimum/);
});

test("lengths far apart share bars, and no player is lost or taken for optimal", () => {
  const bars = barsOf({ counts: { 8: 1, 9: 2, 40: 4, 200: 8 } }, optimum);
  assert.ok(bars.length <= 17);
  assert.deepEqual(bars.map(({ count }) => count).filter(Boolean), [1, 2, 4, 8]);
  assert.deepEqual(
    bars.filter(({ special }) => special),
    [bars[0]],
  );
});

test("the answer claims no more than was proved", () => {
  assert.deepEqual(
    [optimum, { ...optimum, optimal: false }, { status: "unclearable", moves: null }].map(describeOptimum),
    ["The optimum is 8 moves", "The solver's schedule takes 8 moves", "No schedule clears this graph"],
  );
});
