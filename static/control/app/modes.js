// Switching between Watch, Play and Draw, and "learn" for a lesson's step. All but the first take
// the stage when they hear "mode".

import { byId, onClick, toast } from "../../views/dom.js";

/** @import {App, Opening} from "../app.js" */

const MODES = ["watch", "play", "draw"];

export class Modes {
  /** @param {App} app */
  constructor(app) {
    this.app = app;
    for (const mode of MODES) onClick(`mode-${mode}`, () => this.enter(mode));
  }

  /** Without a mode, the problem decides. @param {string | undefined} mode @param {Opening} [how] */
  enter(mode = "", how = {}) {
    const { app } = this;
    const { stage } = app;
    if (mode === "play" && app.problem?.picture.continuous) {
      this.enter("watch", how);
      this.playOnCells(how);
      return;
    }
    const usual = app.problem?.step?.show ? "learn" : "watch";
    app.mode = document.body.dataset.mode = MODES.includes(mode) ? mode : usual;
    for (const name of MODES) byId(`mode-${name}`).ariaPressed = String(name === app.mode);
    stage.source = stage.pointer.tool = null;
    stage.infoView.letGo();
    app.fault.dismiss();
    if (app.mode === "watch") {
      stage.timeline.seek({ part: "search", index: 0 });
      stage.timeline.playing = stage.timeline.eager && !stage.fault;
    }
    app.events.call("mode", undefined, how);
    app.address.update();
    stage.draw();
    stage.invalidate();
  }

  /** A player moves from cell to cell. Resolves to whether it opened. @param {Opening} [how] */
  playOnCells(how = {}) {
    toast("Play is on the plan's cells. “Clear the floor itself”, under Problem, goes back.");
    return this.app.vary({ continuous: false }, { ...how, words: { mode: "play" } });
  }
}
