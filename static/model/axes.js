// The landscape's axis of moves. Where a schedule is far longer than the part that has been searched, or the other
// way round, the axis has a break: the moves up to `near` get most of it, and the rest are pressed together.

/** @import {Tick} from "./log.js" */
/** @typedef {{near: number, far: number, share: number}} Span `share` of the axis is for the moves up to `near` */

const LEAST_MOVES = 2;

/** Axes grow in steps, so that a live picture seldom shifts. @param {number} value @param {number} step */
function roundedUp(value, step) {
  return Math.ceil(step ** Math.ceil(Math.log(value) / Math.log(step) - 1e-9));
}

/** It plans for all that the log holds, so a replay's picture stays put.
 * @param {Tick} tick @param {number} lit the moves of the lit path @param {boolean} growing @returns {Span} */
export function spanOf({ landscape, graph, bound }, lit, growing) {
  const deepest = Math.max(LEAST_MOVES, landscape.deepest, bound);
  const best = landscape.best ? Math.max(LEAST_MOVES, landscape.best.length - 1) : null;
  const wanders = landscape.search === "scouts" && graph.strategy !== "dfs";
  const searchedFar = best === null || wanders || best <= 3 * deepest;
  let near = best === null || !searchedFar ? deepest : wanders ? best : Math.max(best, deepest);
  if (growing) near = roundedUp(Math.max(near, 6), near === best ? 1.15 : 1.5);
  let far = Math.max(near, deepest, lit);
  if (growing) far = far > near ? roundedUp(far, 1.25) : far;
  if (far <= 1.3 * near || (best === null && far <= 2 * near)) return { near: far, far, share: 1 };
  return { near, far, share: Math.max(near / far, searchedFar ? 0.78 : 0.42) };
}

/** From 0 to 1. @param {Span} span @param {number} moves */
export function along({ near, far, share }, moves) {
  if (moves <= near || far === near) return (share * moves) / near;
  return share + ((1 - share) * (moves - near)) / (far - near);
}
