// A link is too short for a traced plan's picture, so the page keeps those that it has seen for Undo and Back.

/** @import {Description, Plan} from "../types.js" */

const KEPT = 200;

export class Backdrops {
  /** @type {Map<string, Plan["backdrop"]>} */ #byLink = new Map();

  /** Notes the problem's picture, or gives it the one that it had. @param {Description} problem */
  keep({ link, document, picture: { plan } }) {
    const backdrop = plan?.backdrop ?? this.#byLink.get(link);
    if (!plan || !backdrop) return;
    plan.backdrop = document.graph.picture = backdrop;
    this.#byLink.set(link, backdrop);
    if (this.#byLink.size > KEPT) this.#byLink.delete([...this.#byLink.keys()][0]);
  }
}
