// The current problem: opening one, running it, its address, and undo.

import { readAddress, readStep, writeFragment, writeStep } from "../model/problem/address.js";
import { inFormWords } from "../model/words.js";
import { ask, Refusal, Unreachable } from "../net/api.js";
import { byId, enable, onClick, setText, show, toast } from "../views/dom.js";
import { LESSONS, requestFor } from "./problem/lessons.js";

/** @import {PageWords} from "../model/problem/address.js" */
/** @import {Description} from "../model/types.js" */
/** @import {Connection} from "../net/connection.js" */
/** @import {Appearance} from "./appearance.js" */
/** @import {Stage} from "./stage.js" */

/**
 * @typedef {object} Opening
 * @property {PageWords} [words] from a link; they choose the mode and the step
 * @property {"push" | "replace"} [history]
 * @property {boolean} [edited] a change to the drawing, which keeps the camera
 * @property {boolean} [retraced] by undo or redo
 * @property {boolean} [led] by a presenter
 */

export const FIRST_PROBLEM = "graph=example:1";
const MODES = ["watch", "play", "draw"];
const UNDO_DEPTH = 200;

export class App {
  /** @type {Description | null} */ problem = null;
  mode = "watch";
  runsBegun = 0;
  /** Words that others keep in the address. @type {PageWords} */
  words = {};
  /** The room being followed; the address then names it alone. */
  following = "";
  /** "open" and "mode" come with the Opening, "refuse" with the Refusal and the request, "navigate" with the words. */
  events = d3.dispatch("open", "mode", "refuse", "navigate");
  /** @type {string[]} */ #undo = [];
  /** @type {string[]} */ #redo = [];
  /** @type {(() => void) | null} */ #retry = null;
  #latest = 0;
  #addressTimer = 0;
  #badAddress = false;
  /** Whether a fault is only refused input, with the problem before it still whole. */
  #intact = false;

  /** @param {Stage} stage @param {Connection} connection @param {Appearance} appearance */
  constructor(stage, connection, appearance) {
    this.stage = stage;
    this.connection = connection;
    this.appearance = appearance;
    for (const mode of MODES) onClick(`mode-${mode}`, () => this.setMode(mode));
    onClick("undo", () => this.undo());
    onClick("redo", () => this.redo());
    onClick("stop", () => {
      connection.stop();
      stage.steer((timeline) => timeline.skip());
    });
    appearance.onChange = () => this.updateAddress();
    stage.events.on("steer.address", () => {
      this.#dismissFault();
      this.updateAddress();
    });
    stage.events.on("draw.stop", () =>
      show("stop", connection.running && !stage.locked && this.mode !== "play"),
    );
    connection.socket.on("connect", () => this.#retry?.());
    addEventListener("popstate", () => this.openAddress());
  }

  /** Nothing is remembered between visits, so a bare address is always the light first example. */
  openAddress() {
    const { link, words } = readAddress(location);
    this.appearance.follow(words);
    this.events.call("navigate", undefined, words);
    if (words.room) return;
    const lesson = LESSONS.find(({ id }) => id === words.lesson);
    this.open(link || !lesson ? { link: link || FIRST_PROBLEM } : requestFor(lesson), {
      words,
      history: "replace",
    });
  }

  /** Resolves to whether it opened. @param {Record<string, any> | FormData} request @param {Opening} [how] */
  async open(request, how = {}) {
    const ticket = ++this.#latest;
    this.#retry = null;
    document.body.classList.add("opening");
    try {
      const problem = await ask("describe", request);
      if (ticket === this.#latest) this.#adopt(problem, how);
      return ticket === this.#latest;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (ticket !== this.#latest) return false;
      if (error instanceof Unreachable) this.#retry = () => this.open(request, how);
      if (how.edited) toast(error.message);
      else this.refuse(error, request, how.history === "replace");
      return false;
    } finally {
      if (ticket === this.#latest) document.body.classList.remove("opening");
    }
  }

  /** The same graph under other rules. @param {Record<string, any>} options */
  vary(options) {
    return this.open({ document: this.problem?.document, options });
  }

  /** Without a request, it is the run that failed.
   * @param {Refusal} refusal @param {Record<string, any> | FormData} [request] @param {boolean} [fromAddress] */
  refuse(refusal, request, fromAddress = false) {
    this.#badAddress = fromAddress;
    this.#intact = request !== undefined && this.problem !== null && (this.#intact || !this.stage.fault);
    enable("undo", this.#intact || this.#undo.length);
    this.stage.timeline.playing = false;
    this.stage.fault = inFormWords(refusal.message);
    this.events.call("refuse", undefined, refusal, fromAddress ? request : undefined);
    this.stage.draw();
  }

  /** @param {string} mode @param {Opening} [how] */
  setMode(mode, how = {}) {
    this.mode = document.body.dataset.mode = MODES.includes(mode) ? mode : "watch";
    for (const name of MODES) byId(`mode-${name}`).ariaPressed = String(name === this.mode);
    this.stage.source = this.stage.pointer.tool = null;
    this.stage.infoView.letGo();
    this.#dismissFault();
    if (this.mode === "watch") this.#rewind();
    this.events.call("mode", undefined, how);
    this.updateAddress();
    this.stage.draw();
    this.stage.invalidate();
  }

  undo() {
    if (this.#intact) this.open({ link: this.problem?.link }, { retraced: true });
    else this.#retrace(this.#undo, this.#redo);
  }

  redo() {
    this.#retrace(this.#redo, this.#undo);
  }

  /** The link to what is on show. @param {PageWords} [changes] */
  url(changes = {}) {
    const { timeline } = this.stage;
    const paused = this.mode === "watch" && !timeline.playing && !timeline.atEnd && !this.stage.fault;
    const words = {
      ...this.words,
      mode: this.mode === "watch" ? undefined : this.mode,
      step: paused ? writeStep(timeline.cursor) : undefined,
      view: this.stage.infoView.wanted ?? undefined,
      ...this.appearance.words,
      ...changes,
    };
    return location.origin + location.pathname + writeFragment(this.problem?.link ?? "", words);
  }

  /** Soon rather than now: browsers limit how often a page may do it. */
  updateAddress() {
    clearTimeout(this.#addressTimer);
    const shown = location.href;
    this.#addressTimer = setTimeout(() => location.href === shown && this.#writeAddress("replace"), 150);
  }

  /** @param {"push" | "replace"} manner */
  #writeAddress(manner) {
    if (this.#badAddress || !this.problem) return;
    const url = this.following ? writeFragment("", { room: this.following }) : this.url();
    if (url !== location.href) history[manner === "push" ? "pushState" : "replaceState"](null, "", url);
    byId("open-whole", HTMLAnchorElement).href = this.url({ embed: undefined });
  }

  /** @param {Description} problem @param {Opening} how */
  #adopt(problem, how) {
    const { stage } = this;
    const earlier = this.problem;
    if (earlier && earlier.link !== problem.link && !how.retraced) {
      this.#undo = [...this.#undo.slice(-UNDO_DEPTH), earlier.link];
      this.#redo = [];
    }
    enable("undo", this.#undo.length);
    enable("redo", this.#redo.length);
    this.problem = problem;
    this.#badAddress = this.#intact = false;
    document.title = `${problem.document.graph.family ?? problem.summary.split(", as ")[0]} · lvgs`;
    this.words = { lesson: how.words?.lesson };
    stage.fault = "";
    stage.setPicture(problem.picture, how.edited);
    this.#run(problem);
    if (how.words) stage.setView(how.words.view);
    setText("summary", problem.summary);
    this.events.call("open", undefined, how);
    this.setMode(how.words ? (how.words.mode ?? "watch") : this.mode, how);
    const step = readStep(how.words?.step ?? "");
    if (step && this.mode === "watch") {
      stage.timeline.seek(step);
      stage.timeline.playing = false;
    }
    this.#writeAddress(earlier?.link === problem.link && !how.words ? "replace" : (how.history ?? "push"));
  }

  /** @param {Description} problem */
  #run({ link, options }) {
    const { stage } = this;
    stage.restart(options.strategy);
    this.runsBegun++;
    this.connection.start(
      { link },
      {
        events: (events) => stage.record(events),
        restart: () => {
          const { cursor, playing } = stage.timeline;
          stage.restart(options.strategy);
          stage.timeline.seek(cursor);
          stage.timeline.playing = playing;
        },
        error: (refusal) => this.refuse(refusal),
      },
    );
  }

  #dismissFault() {
    if (!this.#intact) return;
    this.#badAddress = this.#intact = false;
    this.stage.fault = "";
    enable("undo", this.#undo.length);
  }

  #rewind() {
    this.stage.timeline.seek({ part: "search", index: 0 });
    this.stage.timeline.playing = !this.stage.fault;
  }

  /** @param {string[]} from @param {string[]} to */
  async #retrace(from, to) {
    const link = from.at(-1);
    const current = this.problem?.link;
    if (!link || !current || !(await this.open({ link }, { retraced: true }))) return;
    from.pop();
    to.push(current);
    enable("undo", this.#undo.length);
    enable("redo", this.#redo.length);
  }
}
