// Play mode. The server replays each move, so the rules exist only there.

import { readWalk, writeWalk } from "../model/problem/address.js";
import { Game } from "../model/game.js";
import { named } from "../model/narration.js";
import { counted } from "../model/words.js";
import { ask, Refusal } from "../net/api.js";
import { enable, onClick, remembered, show } from "../views/dom.js";

/** @import {App, Opening} from "./app.js" */

export class Play {
  /** @type {Game | null} */ game = null;
  /** A challenge has no hints, and does not give the answer away. */
  challenged = false;
  /** "move": the schedule changed. */ events = d3.dispatch("move");
  /** Moves wait for the one before, so quick taps are not lost. */
  #turn = Promise.resolve();

  /** @param {App} app */
  constructor(app) {
    this.app = app;
    app.events.on("mode.play", (how) => this.#begin(how));
    app.stage.events.on("draw.play", () => this.#draw());
    onClick("take-back", () => this.takeBack());
    onClick("start-over", () => this.#inTurn((game) => this.#replay(game, this.#opening(game))));
    onClick("wait", () =>
      this.#inTurn((game) => this.#choose(game, game.schedule.at(-1)?.[game.pending.length] ?? null)),
    );
    onClick("hint", () => this.#inTurn((game) => this.#hint(game)));
    onClick("play-on", () => this.#playOn());
    onClick("watch-optimum", () => {
      app.modes.enter("watch");
      app.stage.steer((timeline) => timeline.skip());
    });
  }

  get #name() {
    return `${this.challenged ? this.app.following : ""} ${this.app.problem?.link}`;
  }

  takeBack() {
    this.#inTurn(async (game) => {
      if (game.pending.length) game.pending.pop();
      else if (game.schedule.length > this.#opening(game).length)
        await this.#replay(game, game.schedule.slice(0, -1));
    });
  }

  /** @param {string} walk as in a link */
  showWalk(walk) {
    this.#inTurn(async (game) => {
      const schedule = readWalk(walk, game.picture.labels.length);
      if (!schedule) throw new Refusal("The link's walk names a vertex that this graph does not have.");
      await this.#replay(game, schedule.length ? schedule : this.#opening(game));
    });
  }

  /** The schedule in labels, as the server takes it. @param {Game} game @param {number[][]} schedule */
  labelled(game, schedule = game.schedule) {
    return schedule.map((at) => at.map((vertex) => game.picture.labels[vertex]));
  }

  /** From the state that the viewer has chosen in G_I. */
  #playOn() {
    const { app } = this;
    const visit = app.stage.frame?.visit;
    if (!visit) return;
    app.modes.enter("play", { words: {} });
    this.#inTurn((game) => this.#replay(game, visit.schedule, visit.dirt));
  }

  /** @param {Opening} how */
  #begin(how) {
    const { app } = this;
    const { stage, problem } = app;
    const playing = app.mode === "play" && problem;
    app.words.walk = undefined;
    this.game = playing ? new Game(problem.picture, problem.picture.searchers) : null;
    const { game } = this;
    for (const name of ["choice", "pending", "hinted"]) stage.graphView.mark(name, []);
    if (!game) return;
    stage.source = () => {
      const { finished } = stage.timeline.log;
      // With `searchers min`, the team is the one that the solver finds.
      if (finished && !game.playback && !game.pending.length)
        game.searchers = finished.result.searchers ?? game.searchers;
      return game.frame(
        this.challenged ? finished && { ...finished, playback: null } : finished,
        stage.locked,
      );
    };
    stage.pointer.tool = {
      pick: (vertex) => stage.locked || this.#inTurn(() => this.#choose(game, vertex)),
      home: () => game.schedule.at(-1)?.[game.pending.length],
    };
    // A look at another mode, or a reload in a challenge, does not cost the moves made.
    const [name, walk] = JSON.parse(remembered("sessionStorage", "game") ?? "[]");
    const resumes = name === this.#name && (this.challenged || !how.words) && !stage.locked;
    this.showWalk(resumes ? walk : (how.words?.walk ?? ""));
  }

  /** A fixed start is not the player's to choose. @param {Game} game */
  #opening({ picture }) {
    return picture.start ? [picture.start] : [];
  }

  /** @param {(game: Game) => Promise<void>} action */
  #inTurn(action) {
    const { game } = this;
    this.#turn = this.#turn.then(async () => {
      if (!game || game !== this.game) return;
      try {
        await action(game);
      } catch (error) {
        game.pending = [];
        if (error instanceof Refusal) game.remark = error.message;
        else reportError(error);
      }
      this.app.stage.invalidate();
    });
  }

  /** @param {Game} game @param {number | null} vertex */
  async #choose(game, vertex) {
    if (vertex === null || game.playback?.cleared) return;
    if (game.choices && !game.choices.includes(vertex)) {
      game.remark = `${named(game.picture, [vertex])} is out of reach. Choose one of the ringed places.`;
      return;
    }
    game.remark = "";
    game.pending.push(vertex);
    if (game.pending.length === game.searchers) await this.#replay(game, [...game.schedule, game.pending]);
  }

  /** @param {Game} game @param {number[][]} schedule @param {string[]} [dirt] see Visit */
  async #replay(game, schedule, dirt) {
    const { app } = this;
    const playback = schedule.length
      ? await ask("play", { link: app.problem?.link, schedule: this.labelled(game, schedule), dirt })
      : null;
    if (game !== this.game) return;
    game.searchers = schedule[0]?.length ?? game.searchers;
    game.show(playback);
    app.words.walk = writeWalk(game.schedule);
    remembered("sessionStorage", "game", JSON.stringify([this.#name, app.words.walk]));
    app.address.update();
    this.events.call("move");
  }

  /** @param {Game} game */
  async #hint(game) {
    const { problem, stage } = this.app;
    game.pending = [];
    game.remark = "Looking for the best way on…";
    stage.invalidate();
    const { status, moves, optimal, next } = await ask("hint", {
      link: problem?.link,
      schedule: this.labelled(game),
    });
    game.hinted = next ?? [];
    if (next) {
      const where = next.map((/** @type {number} */ vertex) => named(game.picture, [vertex])).join(", then ");
      const rest = game.playback
        ? `That clears the graph in ${counted(moves, "more move")}`
        : `From there it takes ${counted(moves, "move")}`;
      game.remark = `Hint: ${game.playback ? "go to" : "start on"} ${where}. ${rest}${optimal ? "" : " or fewer"}.`;
      if (!game.playback) game.searchers = next.length;
    } else if (status === "unclearable") {
      game.remark = game.playback
        ? "No schedule clears the graph from here."
        : "No schedule clears this graph under these rules.";
    } else {
      game.remark = "The solver found no hint in the time that it had.";
    }
  }

  #draw() {
    const { game } = this;
    const { frame, infoView } = this.app.stage;
    show("play-on", !game && infoView.chosen && frame?.visit?.schedule.length && frame.visit.route.at(-1));
    if (!game) return;
    const { graphView, locked } = this.app.stage;
    const cleared = game.playback?.cleared;
    graphView.mark("choice", locked ? [] : (game.choices ?? []));
    graphView.mark("pending", game.pending);
    graphView.mark("hinted", game.hinted);
    const begun = game.pending.length || game.schedule.length > this.#opening(game).length;
    enable("take-back", begun);
    enable("start-over", begun);
    enable("wait", game.playback && !cleared);
    enable("hint", !cleared);
    show("hint", !this.challenged);
    show("watch-optimum", !this.challenged);
  }
}
