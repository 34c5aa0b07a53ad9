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
  const deepest = Math.max(LEAST_MOVES, landscape.deepest);
  const best = landscape.best && Math.max(LEAST_MOVES, landscape.best.length - 1);
  const goal = best ?? (graph.tooFew ? 0 : bound);
  const shallow = goal > 3 * deepest;
  // Scouts wander far beyond the best schedule, and what they find there matters least.
  let near = shallow ? deepest : best && landscape.search === "scouts" ? best : Math.max(goal, deepest);
  if (growing) near = roundedUp(Math.max(near, 6), near === best ? 1.15 : 1.5);
  let far = Math.max(near, deepest, goal, lit);
  if (growing && far > near) far = roundedUp(far, 1.25);
  if (far <= (best ? 1.3 : 2) * near) return { near: far, far, share: 1 };
  return { near, far, share: Math.max(near / far, shallow ? 0.3 : 0.78) };
}

/** From 0 to 1. @param {Span} span @param {number} moves */
export function along({ near, far, share }, moves) {
  if (moves <= near || far === near) return (share * moves) / near;
  return share + ((1 - share) * (moves - near)) / (far - near);
}
