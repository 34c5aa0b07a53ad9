// The problems before and after the current one, by their links.

const DEPTH = 200;

export class UndoStack {
  /** @type {string[]} */ undo = [];
  /** @type {string[]} */ redo = [];

  /** A new problem takes the place of this one. @param {string} link */
  leave(link) {
    this.undo = [...this.undo.slice(-DEPTH), link];
    this.redo = [];
  }

  /** The last link of that side takes the place of this one.
   * @param {"undo" | "redo"} side @param {string} link */
  retrace(side, link) {
    this[side].pop();
    this[side === "undo" ? "redo" : "undo"].push(link);
  }
}
