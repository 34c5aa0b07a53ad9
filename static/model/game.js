// A game that the viewer plays: their schedule, and the part of G_I that they have walked.

import { describeMove } from "./narration.js";
import { walkedGraph } from "./walked.js";
import { captioned, pathOf } from "./watching.js";
import { counted } from "./words.js";

/** @import {InfoGraph} from "./log.js" */
/** @import {Finished, Frame, Picture, Playback} from "./types.js" */

export class Game {
  /** @type {Playback | null} */ playback = null;
  /** Where the first searchers go, while the others have yet to be told. @type {number[]} */
  pending = [];
  /** Replaces the sentence until the next move. */
  remark = "";
  /** @type {number[]} */ hinted = [];
  /** Every line of play so far, undone ones too. @type {Playback[]} */
  #tried = [];
  /** @type {{graph: InfoGraph, optimum: Playback | null} | null} */ #walked = null;

  /** @param {Picture} picture @param {number} searchers */
  constructor(picture, searchers) {
    this.picture = picture;
    this.searchers = searchers;
  }

  get schedule() {
    return this.playback?.steps.map(({ at }) => at) ?? [];
  }

  /** Where the searcher whose turn it is may go; null is anywhere. */
  get choices() {
    if (this.playback?.cleared) return [];
    return this.playback?.reach?.[this.pending.length] ?? null;
  }

  /** @param {Playback | null} playback */
  show(playback) {
    /** @param {Playback} line */
    const keyOf = (line) => `${line.steps.map(({ at }) => at).join(" ")} `;
    if (playback)
      this.#tried = [...this.#tried.filter((line) => !keyOf(playback).startsWith(keyOf(line))), playback];
    this.playback = playback;
    this.pending = [];
    this.hinted = [];
    this.remark = "";
    this.#walked = null;
  }

  /** @param {Finished | null} solved the solver's answer, once it is in
   * @param {boolean} watching whether the moves are a presenter's @returns {Frame} */
  frame(solved, watching) {
    const { picture, playback } = this;
    const optimum = playback?.cleared && solved?.playback?.cleared ? solved.playback : null;
    if (this.#walked?.optimum !== optimum)
      this.#walked = {
        graph: walkedGraph(picture, optimum ? [...this.#tried, optimum] : this.#tried),
        optimum,
      };
    const { graph } = this.#walked;
    const steps = playback?.steps ?? [graph.states[0]];
    const [before, step] = [steps[steps.length - 2], steps[steps.length - 1]];
    const path = playback ? pathOf(graph, playback) : [0];
    const happened = playback && !this.pending.length ? describeMove(picture, before, step) : "";
    return {
      phase: playback?.cleared ? "cleared" : "idle",
      ...this.#standing(solved, watching),
      sentence: this.remark || `${happened} ${watching ? "" : this.#prompt()}`.trim(),
      ...(playback && captioned(picture, "State ", step, playback.rows?.at(-1)?.state)),
      moment: { step, before, trail: this.schedule.slice(0, -1), glide: 0.3 },
      growth: {
        graph,
        tick: 0,
        current: path.at(-1),
        path,
        solved: playback?.cleared,
        rival: pathOf(graph, optimum),
      },
      trace: playback ? { playback, index: steps.length - 1 } : undefined,
    };
  }

  #prompt() {
    if (this.playback?.cleared) return "";
    const searcher = this.searchers > 1 ? `searcher ${this.pending.length + 1}` : "the searcher";
    const place = this.picture.plan ? "cell" : "vertex";
    if (!this.playback)
      return `Choose a ${place} for ${searcher} to start on. Leave the target nowhere to hide.`;
    return `Where does ${searcher} go next?`;
  }

  /** @param {Finished | null} solved @param {boolean} watching */
  #standing(solved, watching) {
    const moves = this.schedule.length - 1;
    if (!this.playback?.cleared)
      return {
        verdict: watching ? "The presenter plays" : "Your turn",
        detail: moves > 0 ? `${counted(moves, "move")} so far` : "",
      };
    const verdict = `Cleared in ${counted(moves, "move")}`;
    const best = solved?.result.searchers === this.searchers ? solved.result.moves : null;
    if (best === null) return { verdict };
    if (solved?.result.optimal)
      return { verdict: `${verdict}: ${moves === best ? "optimal!" : `the optimum is ${best}`}` };
    return { verdict: `${verdict}; the solver's schedule takes ${best}` };
  }
}
