// The frame that belongs to a lesson's step. While its question is open, nothing on show gives the answer.

import { named, some } from "../narration.js";
import { dirtySet, members } from "../sets.js";
import { walkedGraph } from "../walked.js";
import { pathOf, watchFrame } from "../watching.js";

/** @import {InfoGraph, Log} from "../log.js" */
/** @import {Timeline} from "../timeline.js" */
/** @import {Frame, Growth, Moment, Picture, Playback} from "../types.js" */
/** @import {Attempt} from "./attempt.js" */

const NOTED_STATES = 8;
const KEY = "In each box, blue is a searcher, yellow is seen and purple is dirty.";

/** It moves the timeline to the place that the step speaks of.
 * @param {Attempt} attempt @param {Timeline} timeline @returns {Frame} */
export function lessonFrame(attempt, timeline) {
  const { step, mark } = attempt;
  const silent = { phase: "idle", verdict: "", sentence: "" };
  if (attempt.standing === "asking") return { ...silent, moment: question(attempt), growth: null };
  const played = mark?.playback ?? step.walks[0];
  const growth =
    step.walks.length || step.ask === "move" ? walked(attempt, played) : searched(attempt, timeline);
  // Without a schedule of its own, G shows the solver's.
  const shown = played ?? (step.layer === null && !step.point.length && timeline.log.finished?.playback);
  const moment = shown ? momentOf(shown, mark ? attempt.beat : shown.steps.length - 1) : null;
  if (moment && mark?.extra?.length && step.ask === "seen") moment.target = mark.extra.slice(0, 1);
  return { ...silent, sentence: step.show?.includes("states") ? KEY : "", moment, growth };
}

/** The moves that the question speaks of, for each walk. @param {Attempt} attempt @returns {number[][][]} */
export function arrowsOf({ step, standing }) {
  if (step.ask !== "same" && (step.ask !== "dirty" || standing !== "asking")) return [];
  return step.walks.map(({ steps }) => {
    const moves = steps.slice(1).map(({ at }, time) => at.map((to, k) => [steps[time].at[k], to]));
    return moves.slice(step.ask === "same" ? 0 : -1).flat();
  });
}

/** @param {Playback} playback @param {number} index @returns {Moment} */
function momentOf({ steps, escape }, index) {
  const trail = steps.slice(0, index).map(({ at }) => at);
  return { step: steps[index], before: steps[index - 1], trail, target: escape?.[index], glide: 0.6 };
}

/** @param {Attempt} attempt @returns {Moment | null} */
function question({ step: { ask, walks } }) {
  if (!walks.length) return null;
  const last = walks[0].steps.length - 1;
  const step = walks[0].steps[last];
  if (ask === "move") return momentOf(walks[0], last);
  if (ask !== "dirty") return { step, withheld: ["seen", "dirty"] };
  return last ? momentOf(walks[0], last - 1) : { step, withheld: ["dirty"] };
}

/** @type {WeakMap<Playback, InfoGraph>} */
const graphs = new WeakMap();

/** @param {Attempt} attempt @param {Playback} played @returns {Growth} */
function walked({ picture, step }, played) {
  const walks = [played, ...step.walks.slice(1)];
  const graph = graphs.get(played) ?? walkedGraph(picture, walks);
  graphs.set(played, graph);
  const paths = walks.map((walk) => pathOf(graph, walk));
  const path = paths.flatMap((states) => [...states, undefined]);
  const notes = notesOf(picture, graph);
  return { graph, tick: 0, path, current: paths[0].at(-1), solved: played.cleared, notes };
}

/** What each state is, in words, while they are few. @param {Picture} picture @param {InfoGraph} graph */
function notesOf(picture, { states }) {
  if (states.length > NOTED_STATES || picture.plan) return undefined;
  return states.map((state) => {
    const dirt = some(picture, members(dirtySet(picture, state))).replace(" and ", ", ");
    return state.at.length ? [`on ${named(picture, state.at)}`, `dirty: ${dirt || "none"}`] : [];
  });
}

/** The search as far as the step's layer, or as far as a wrong answer would let it go.
 * @param {Attempt} attempt @param {Timeline} timeline @returns {Growth | null} */
function searched({ picture, step, answer, mark }, timeline) {
  const { log } = timeline;
  const tooFew = answer?.length && mark && answer[0] < mark.key[0] ? answer[0] : null;
  const layer = step.ask === "moves" ? tooFew : step.layer;
  const team = step.ask === "searchers" ? log.graphs.findLast((it) => it.searchers === tooFew) : undefined;
  timeline.playing = false;
  timeline.seek({ part: "search", index: team?.lastTick ?? endOfLayer(log, layer ?? Infinity) });
  const { growth } = watchFrame(picture, timeline);
  if (!growth) return null;
  const { graph, tick, closed, solved } = growth;
  const lit = solved && timeline.answered ? growth : {};
  return { ...lit, graph, tick, closed, layer: layer ?? undefined, notes: notesOf(picture, graph) };
}

/** @param {Log} log @param {number} moves */
function endOfLayer({ ticks, graph }, moves) {
  const beyond = ticks.findIndex((tick) => tick.graph === graph && tick.deepest > moves);
  return (beyond < 0 ? ticks.length : beyond) - 1;
}
