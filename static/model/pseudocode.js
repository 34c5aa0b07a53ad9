// Each strategy in a few lines, and the line that a tick carries out.

import { isClear } from "./sets.js";

/** @import {Tick} from "./log.js" */
/** @import {Result} from "./types.js" */
/** @typedef {{title: string, lines: [id: string, indent: number, text: string][]}} Listing */

/** @param {string} which @returns {Listing["lines"]} */
function frontierSearch(which) {
  return [
    ["start", 0, "frontier ← [λ]"],
    ["", 0, "while the frontier is not empty:"],
    ["expanded", 1, `take its ${which} state s`],
    ["", 1, "for each move from s to a new state t:"],
    ["cleared", 2, "if t is clear: return the path to t"],
    ["found", 2, "add t to the frontier"],
    ["unclearable", 0, "return unclearable"],
  ];
}

const BREADTH_FIRST = { title: "Breadth-first search", lines: frontierSearch("oldest") };

/** @type {Record<string, Listing>} */
const LISTINGS = {
  auto: BREADTH_FIRST, // until it turns to the compiled search
  bfs: BREADTH_FIRST,
  dfs: { title: "Depth-first search", lines: frontierSearch("newest") },
  full: {
    title: "The paper's algorithm",
    lines: [
      ["start", 0, "1. Vertices: add λ, and for each position x:"],
      ["vertices", 1, "add (x, d) for each way d to dirty the unseen components"],
      ["", 0, "2. Edges: for each state s:"],
      ["edges", 1, "add an edge for each move from s"],
      ["", 0, "3. Shortest path: from λ outwards,"],
      ["expanded", 1, "take the nearest unsettled state s"],
      ["found", 1, "give its new neighbours their distance"],
      ["cleared", 0, "return the path to the nearest clear state"],
      ["unclearable", 0, "or unclearable, if none was reached"],
    ],
  },
  compiled: {
    title: "The compiled search",
    lines: [
      ["start", 0, "begin with λ, no schedule and a bound of 0"],
      ["", 0, "while the bound is below the best schedule:"],
      ["layers", 1, "build the next layer, without mirror images and hopeless states"],
      ["", 1, "if none of it is clear, raise the bound"],
      ["scouts", 1, "follow the least dirt, for a shorter schedule"],
      ["cleared", 0, "return the schedule"],
      ["unclearable", 0, "or unclearable, if a search runs dry"],
    ],
  },
};

/** @param {string} strategy @param {Tick | undefined} tick @param {Result | undefined} result */
export function listingAt(strategy, tick, result) {
  const compiled = tick && tick.graph.ticks[tick.graph.lastTick].landscape.search !== "states";
  return {
    listing: LISTINGS[compiled ? "compiled" : strategy] ?? { title: strategy, lines: frontierSearch("next") },
    line: tick && lineOf(tick, result),
  };
}

/** @param {Tick} tick @param {Result | undefined} result */
function lineOf({ kind, state, phase, graph, landscape }, result) {
  if (kind === "finished") return result?.status;
  if (kind === "found" && state === 0) return "start";
  if (phase === "vertices" || phase === "edges") return phase;
  if (kind === "landscape") return landscape.search === "states" ? "expanded" : landscape.search;
  if (kind === "expanded") return kind;
  return kind === "found" && isClear(graph.states[state]) ? "cleared" : "found";
}
