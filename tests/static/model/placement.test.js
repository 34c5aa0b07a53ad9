import assert from "node:assert/strict";
import { test } from "node:test";

import { Placement } from "../../../static/model/placement.js";
import { RUNS, watching } from "../solver.js";

const places = ({ x, y }) => x.map((_, state) => `${x[state]} ${y[state]}`);

for (const name of ["example", "full", "dfs", "team", "slowTarget"]) {
  test(`${name}: each state has its own place in the room, and layers go from left to right`, () => {
    const { graph } = watching(RUNS[name]).log;
    const placement = new Placement(graph, 800, 500);
    const { x, y } = placement;
    assert.equal(new Set(places(placement)).size, graph.states.length);
    assert.ok(Math.min(...x) === 0 && Math.max(...x) < 800.001 && Math.max(...y.map(Math.abs)) <= 250);
    graph.states.forEach(({ parent }, state) => assert.ok(parent === null || x[parent] < x[state]));
  });
}

test("a state keeps its place while the search goes on", () => {
  const { events } = RUNS.team;
  const { log } = watching(RUNS.team, events.slice(0, 200));
  const placement = new Placement(log.graph, 800, 500);
  const early = places(placement);
  for (const event of events.slice(200)) log.add(event);
  placement.extend();
  assert.deepEqual(places(placement).slice(0, early.length), early);
  assert.ok(early.length < 314);
  assert.equal(new Set(places(placement)).size, 314);
});

test("the states that full cannot reach make a last layer", () => {
  const { layers } = new Placement(watching(RUNS.full).log.graph, 800, 500);
  assert.deepEqual(
    [layers[0].count, layers[1].count, layers.at(-1).count, layers.at(-1).depth],
    [1, 7, 16, null],
  );
});
