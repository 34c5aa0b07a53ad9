// Edits to a problem. Each returns a new problem document, which the server then checks like any other.

import { members, neighboursOf, seenSet } from "../sets.js";

/** @import {Description, Options, Picture, Point} from "../types.js" */
/** @typedef {Description["document"]} ProblemDocument */
/** @typedef {(problem: Description) => ProblemDocument} Edit */

/** @param {Description} problem @param {Record<string, any>} changes @param {Options} [options] */
function redrawn({ document, picture, usualSight }, changes, options = {}) {
  const graph = { vertices: picture.labels, edges: picture.edges, positions: picture.positions, ...changes };
  return withGraph(document, graph, options, usualSight === "line" ? usualSight : undefined);
}

/** `sight` keeps what was the old graph's default, where the new one has another.
 * @param {ProblemDocument} document @param {Record<string, any>} graph @param {Options} options
 * @param {string} [sight] */
function withGraph(document, graph, options, sight) {
  const merged = { ...document.options, ...options };
  return { ...document, graph, options: merged.sees ? merged : { sight, ...merged } };
}

/** @param {Point} position @param {number | null} joinedTo @returns {Edit} */
export function addVertex(position, joinedTo) {
  return (problem) => {
    const { labels, edges, positions } = problem.picture;
    const { sees } = problem.document.options;
    if (positions.some((taken) => String(taken) === String(position))) return problem.document;
    let number = labels.length + 1;
    while (labels.includes(String(number))) number++;
    const graph = {
      vertices: [...labels, String(number)],
      positions: [...positions, position],
      edges: joinedTo === null ? edges : [...edges, [joinedTo, labels.length]],
    };
    return redrawn(problem, graph, { sees: sees && [...sees, [labels.length]] });
  };
}

/** @param {number} vertex @param {Point} position @returns {Edit} */
export function moveVertex(vertex, position) {
  return (problem) => redrawn(problem, { positions: problem.picture.positions.with(vertex, position) });
}

/** @param {number} vertex @param {string} label @returns {Edit} */
export function renameVertex(vertex, label) {
  return (problem) => {
    const vertices = problem.picture.labels.with(vertex, label);
    return redrawn(problem, { vertices }, { start: problem.picture.start?.map((at) => vertices[at]) });
  };
}

/** @param {number} vertex @returns {Edit} */
export function deleteVertex(vertex) {
  return (problem) => {
    const { labels, edges, positions, start } = problem.picture;
    /** @param {number[]} vertices */
    const renumber = (vertices) => vertices.filter((v) => v !== vertex).map((v) => (v > vertex ? v - 1 : v));
    const graph = {
      vertices: labels.toSpliced(vertex, 1),
      positions: positions.toSpliced(vertex, 1),
      edges: edges.filter((ends) => !ends.includes(vertex)).map(renumber),
    };
    const sees = problem.document.options.sees?.toSpliced(vertex, 1).map(renumber);
    return redrawn(problem, graph, start?.includes(vertex) ? { sees, ...freeStart(problem) } : { sees });
  };
}

/** @param {number} a @param {number} b @returns {Edit} */
export function toggleEdge(a, b) {
  return (problem) => {
    const { edges } = problem.picture;
    const others = edges.filter((ends) => !(ends.includes(a) && ends.includes(b)));
    return redrawn(problem, { edges: others.length < edges.length ? others : [...edges, [a, b]] });
  };
}

/** @param {number} a @param {number} b @returns {Edit} */
export function joinVertices(a, b) {
  return (problem) =>
    neighboursOf(problem.picture)[a].includes(b) ? problem.document : toggleEdge(a, b)(problem);
}

/** Fixes the start, with one searcher on another vertex; or without a vertex, frees it.
 * @param {number[]} team @param {number} searcher @param {number | null} vertex @returns {Edit} */
export function setStart(team, searcher, vertex) {
  return (problem) => {
    const { document, picture, options } = problem;
    // Teams of any size can only share a start.
    const at = vertex === null ? null : options.searchers === "min" ? [vertex] : team.with(searcher, vertex);
    return {
      ...document,
      options: { ...document.options, ...freeStart(problem), start: at?.map((v) => picture.labels[v]) },
    };
  };
}

/** @param {number} from @param {number} to @returns {Edit} */
export function toggleSight(from, to) {
  return ({ document, picture }) => {
    const sees = picture.labels.map((_, vertex) => {
      const seen = seenSet(picture, [vertex]);
      if (vertex === from) seen[to] ^= 1;
      return members(seen);
    });
    return { ...document, options: { ...document.options, sight: undefined, range: undefined, sees } };
  };
}

/** @param {Point[]} cells as [column, row], from 1 @param {boolean} wall @returns {Edit} */
export function paintCells(cells, wall) {
  return (problem) => {
    const rows = (problem.picture.plan?.rows ?? []).map((row) => [...row]);
    for (const [column, row] of cells) rows[row - 1][column - 1] = wall ? "#" : ".";
    const walledIn =
      wall && cells.some(([column, row]) => problem.options.start?.includes(`${row}_${column}`));
    const options = { sees: undefined, ...(walledIn ? freeStart(problem) : {}) };
    return withGraph(problem.document, { map: rows.map((row) => row.join("")) }, options);
  };
}

/** A polygon's cells as a grid map, with a wall all round. @type {Edit} */
export function toGridMap(problem) {
  const { positions, unit } = problem.picture;
  const [left, top] = [Math.min(...positions.map(([x]) => x)), Math.max(...positions.map(([, y]) => y))];
  const cells = positions.map(([x, y]) => [
    Math.round((x - left) / unit) + 1,
    Math.round((top - y) / unit) + 1,
  ]);
  const [width, height] = [0, 1].map((axis) => Math.max(...cells.map((cell) => cell[axis])) + 2);
  const rows = Array.from({ length: height }, () => Array(width).fill("#"));
  for (const [column, row] of cells) rows[row][column] = ".";
  return withGraph(
    problem.document,
    { map: rows.map((row) => row.join("")) },
    { sees: undefined, ...freeStart(problem) },
  );
}

/** @param {Description} problem */
function freeStart({ options }) {
  return { start: undefined, searchers: options.searchers };
}

/** A round spacing near the graph's own. @param {Picture} picture */
export function gridStep({ unit }) {
  return 10 ** Math.round(Math.log10(unit));
}
