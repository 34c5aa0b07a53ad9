// When a graph is unclearable: the changes that might help, one click each.

import { enable, onClick, show } from "../../views/dom.js";

/** @import {Options} from "../../model/types.js" */
/** @import {App} from "../app.js" */

/** Each gives the changed options, or nothing where it does not apply.
 * @type {Record<string, (options: Options) => Options | false>} */
const REMEDIES = {
  searcher: ({ searchers, start }) =>
    searchers !== "min" && { searchers: searchers + 1, start: start && [...start, start[0]] },
  range: ({ range }) => typeof range === "number" && { range: range + 1 },
  sequential: ({ moves }) => moves === "concurrent" && { moves: "sequential" },
};

/** @param {App} app */
export function wireRemedies(app) {
  for (const [name, remedy] of Object.entries(REMEDIES)) {
    onClick(`try-${name}`, () => app.vary(remedy(app.problem?.options ?? {}) || {}));
  }
  app.stage.events.on("draw.remedies", () => {
    const options = app.problem?.options;
    show("remedies", document.body.dataset.phase === "unclearable");
    for (const [name, remedy] of Object.entries(REMEDIES)) {
      show(`try-${name}`, options && remedy(options));
      enable(`try-${name}`, !app.stage.locked);
    }
  });
}
