import assert from "node:assert/strict";
import { test } from "node:test";

import * as edits from "../../../../static/model/problem/edits.js";
import { members, seenSet } from "../../../../static/model/sets.js";
import { ask } from "../../solver.js";

const described = (requests) =>
  ask(Object.fromEntries(Object.entries(requests).map(([name, it]) => [name, ["describe", it]])));
const { path, fewest, sighted, corridors, map, polygon } = described({
  path: { link: "graph=path:4&searchers=2&start=1,4" },
  fewest: { link: "graph=cycle:8&searchers=min" },
  sighted: { text: "A = [0 1 0; 1 0 1; 0 1 0]\nB = [1 0 1; 0 1 0; 0 1 1]" },
  corridors: { link: "graph=example:2" },
  map: { text: "#####\n#...#\n#...#\n#####", options: { start: ["2_2"] } },
  polygon: { text: "POLYGON ((0 0, 3 0, 3 1, 1 1, 1 2, 0 2, 0 0))", cell: 1 },
});

// Each edit, as the server then understands it.
const after = described(
  Object.fromEntries(
    Object.entries({
      added: edits.addVertex([1, 5], 1)(path),
      moved: edits.moveVertex(2, [7, 7])(path),
      renamed: edits.renameVertex(3, "attic")(path),
      deleted: edits.deleteVertex(1)(path),
      startDeleted: edits.deleteVertex(0)(path),
      joined: edits.toggleEdge(3, 0)(path),
      joinedAgain: edits.joinVertices(1, 0)(path),
      carried: edits.setStart([0, 3], 1, 2)(path),
      freed: edits.setStart([0, 3], 1, null)(path),
      allCarried: edits.setStart([0, 3], 1, 2)(fewest),
      parted: edits.toggleEdge(2, 1)(path),
      seeing: edits.toggleSight(0, 3)(path),
      sightedAdded: edits.addVertex([9, 9], null)(sighted),
      sightedDeleted: edits.deleteVertex(1)(sighted),
      redrawn: edits.moveVertex(0, corridors.picture.positions[0])(corridors),
      walled: edits.paintCells([[4, 2]], true)(map),
      startWalled: edits.paintCells([[2, 2]], true)(map),
      opened: edits.paintCells([[5, 3]], false)(map),
      gridded: edits.toGridMap(polygon),
    }).map(([name, document]) => [name, { document }]),
  ),
);

const edges = ({ picture }) =>
  picture.edges
    .map((ends) => ends.map((end) => picture.labels[end]).join("-"))
    .sort()
    .join(" ");
const sight = ({ picture }) => picture.labels.map((_, vertex) => members(seenSet(picture, [vertex])));

test("vertices are added and moved, but not added on top of another", () => {
  assert.deepEqual([edges(after.added), after.added.picture.positions[4]], ["1-2 2-3 2-5 3-4", [1, 5]]);
  assert.deepEqual(after.moved.picture.positions, path.picture.positions.with(2, [7, 7]));
  assert.equal(edits.addVertex(path.picture.positions[0], null)(path), path.document);
});

test("a new vertex takes a name that is free", () => {
  assert.deepEqual(edits.addVertex([9, 9], null)(after.deleted).graph.vertices, ["1", "3", "4", "5"]);
});

test("an edge is toggled from either end", () => {
  assert.deepEqual([after.joined, after.parted].map(edges), ["1-2 1-4 2-3 3-4", "1-2 3-4"]);
});

test("the start follows its vertices, and is freed when one goes", () => {
  assert.deepEqual(after.renamed.options.start, ["1", "attic"]);
  assert.deepEqual([edges(after.deleted), after.deleted.picture.start], ["3-4", [0, 2]]);
  assert.deepEqual([after.startDeleted.picture.start, after.startDeleted.picture.searchers], [null, 2]);
});

test("sight is edited one way, and survives other edits", () => {
  assert.deepEqual(sight(after.seeing), sight(path).with(0, [0, 1, 3]));
  assert.deepEqual(sight(after.sightedAdded), [[0, 2], [1], [1, 2], [3]]);
  assert.deepEqual(sight(after.sightedDeleted), [[0, 1], [1]]);
});

test("a graph whose own sight is along lines keeps it when it is redrawn", () => {
  assert.deepEqual([after.redrawn.options.sight, sight(after.redrawn)], ["line", sight(corridors)]);
});

test("walls are painted and taken away, and one on the start frees it", () => {
  assert.deepEqual([after.walled.picture.plan.rows[1], after.walled.options.start], ["#..##", ["2_2"]]);
  assert.equal(after.opened.picture.plan.rows[2], "#....");
  assert.equal(after.startWalled.picture.start, null);
});

test("a polygon becomes a map with the same cells", () => {
  assert.deepEqual(after.gridded.picture.plan.rows, ["#####", "#.###", "#...#", "#####"]);
});

test("the grid's spacing is a round number near the graph's own", () => {
  assert.deepEqual(
    [0.12, 1, 2.9, 40].map((unit) => edits.gridStep({ unit })),
    [0.1, 1, 1, 100],
  );
});

test("a start is carried or freed with the team whole, and joining twice parts nothing", () => {
  const team = ({ options }) => [options.searchers, options.start];
  assert.deepEqual(team(after.carried), [2, ["1", "3"]]);
  assert.deepEqual(team(after.freed), [2, null]);
  assert.deepEqual(team(after.allCarried), ["min", ["3"]]);
  assert.equal(after.joinedAgain.link, path.link);
});
