// A lesson's answers in words: what a choice is called, and why an answer is right or wrong.

import { describeMove, named, some } from "../narration.js";
import { dirtySet, members, seenSet } from "../sets.js";
import { counted } from "../words.js";

/** @import {Picture, Step} from "../types.js" */
/** @import {Attempt} from "./attempt.js" */
/** @import {Mark, Question} from "./types.js" */
/** @typedef {(attempt: Attempt, mark: Mark) => string} Reason */

/** For a button, or under a bar. @param {Attempt} attempt @param {number[]} answer */
export function nameAnswer({ picture, step }, answer) {
  if (step.ask === "same") return answer[0] ? "Yes" : "No";
  if (step.numbers.length) return String(answer[0] ?? "Never");
  // A class's answers are whatever their pages sent.
  const vertices = answer.filter((vertex) => vertex < picture.labels.length);
  const name = step.ask === "move" ? named(picture, vertices) : some(picture, vertices);
  return name.replace(/,| and(?= )/g, "") || "none";
}

/** @param {Attempt} attempt */
export function describeMark(attempt) {
  const { mark, answer, step } = attempt;
  if (!mark || !step.ask) return { verdict: "", reason: "" };
  const verdict = answer ? (mark.right ? "Right." : "Not quite.") : "";
  return { verdict, reason: REASONS[step.ask](attempt, mark) };
}

/** @param {Picture} picture @param {Step} step */
function dirtOf(picture, step) {
  return some(picture, members(dirtySet(picture, step))) || "nothing";
}

/** @param {Mark} mark */
function lastOf({ playback: { steps } }) {
  return steps[steps.length - 1];
}

/** @type {Record<Question, Reason>} */
const REASONS = {
  seen({ picture }, { key, missed = [], extra = [] }) {
    if (extra.length) return `A target on ${some(picture, extra, "or")} would be out of sight, and safe.`;
    if (missed.length) return `You left out ${some(picture, missed)}, in plain sight.`;
    return key.length ? `Also in sight: ${some(picture, key)}.` : "Nothing else is in sight.";
  },

  dirty({ picture }, mark) {
    const { key, missed = [], extra = [], playback } = mark;
    const way = playback.escape?.at(-1) ?? [];
    if (missed.length) {
      const [from, to] = [way.slice(0, 1), way.slice(-1)].map((end) => named(picture, end));
      const does = way.length > 1 ? `can run from ${from} to ${to}` : `can hide on ${to}`;
      const how = picture.plan ? "can get to one of them" : does;
      return `You left out ${some(picture, missed)}. Look: the target ${how}, unseen.`;
    }
    const seen = seenSet(picture, lastOf(mark).at);
    const inSight = extra.filter((vertex) => seen[vertex]);
    if (inSight.length) return `A target on ${some(picture, inSight, "or")} would be seen.`;
    if (extra.length) return `The target has no unseen way to ${some(picture, extra, "or")}.`;
    return key.length ? `The target may be on ${some(picture, key, "or")}.` : "Nowhere is left to hide.";
  },

  move({ picture }, mark) {
    const { right, left, least = 0, playback } = mark;
    const move = describeMove(picture, playback.steps.at(-2), lastOf(mark));
    if (right) return least ? `${move} From there it takes ${counted(least, "more move")}.` : move;
    if (typeof left !== "number") return `${move} From there, no schedule clears the graph.`;
    return `${move} From there it takes ${counted(left, "more move")}; after the best choice, ${least || "none"}.`;
  },

  same({ picture, step }, { key }) {
    const [one, other] = step.walks.map(({ steps }) => steps[steps.length - 1]);
    const [here, there] = [one, other].map(({ at }) =>
      named(
        picture,
        at.toSorted((a, b) => a - b),
      ),
    );
    if (key[0]) return `Both end on ${here}, with ${dirtOf(picture, one)} dirty.`;
    if (String(one.at.toSorted()) !== String(other.at.toSorted()))
      return `One ends on ${here}, and the other on ${there}.`;
    return `The place is the same, but the dirt is not: ${dirtOf(picture, one)}, against ${dirtOf(picture, other)}.`;
  },

  moves({ answer }, { right, key: [fewest] }) {
    const given = answer?.[0];
    if (fewest === undefined)
      return right
        ? "No number of moves is enough."
        : `Watch a try: after ${counted(given ?? 0, "move")}, or any number, the target is still at large.`;
    if (right) return `It takes ${counted(fewest, "move")}.`;
    if (given === undefined) return "It can be done: here is a schedule.";
    if (given > fewest) return "It can be done in fewer: here is a shorter schedule.";
    return `Every state that ${counted(given, "move")} can reach still has dirt.`;
  },

  searchers({ answer }, { right, key: [fewest] }) {
    const given = answer?.[0] ?? fewest;
    if (right) return `It takes ${counted(fewest, "searcher")}.`;
    if (given > fewest) return "Fewer will do: watch a smaller team clear it.";
    return `Watch the best try with ${counted(given, "searcher")}: the target gets away, as it does from every other.`;
  },
};
