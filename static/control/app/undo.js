// Undo and redo, which cover every change of problem.

import { UndoStack } from "../../model/problem/undo.js";
import { enable, onClick } from "../../views/dom.js";

/** @import {App} from "../app.js" */

export class Undo {
  stack = new UndoStack();

  /** @param {App} app */
  constructor(app) {
    this.app = app;
    onClick("undo", () => this.undo());
    onClick("redo", () => this.redo());
  }

  undo() {
    const { app } = this;
    if (app.fault.harmless) app.open({ link: app.problem?.link }, { retraced: true });
    else this.#retrace("undo");
  }

  redo() {
    this.#retrace("redo");
  }

  draw() {
    enable("undo", this.app.fault.harmless || this.stack.undo.length);
    enable("redo", this.stack.redo.length);
  }

  /** @param {"undo" | "redo"} side */
  async #retrace(side) {
    const [link, current] = [this.stack[side].at(-1), this.app.problem?.link];
    if (!link || !current || !(await this.app.open({ link }, { retraced: true }))) return;
    this.stack.retrace(side, current);
    this.draw();
  }
}
