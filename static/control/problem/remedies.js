// When a graph is unclearable: the changes that the server says might help, one click each.

import { show } from "../../views/dom.js";

/** @import {App} from "../app.js" */

/** @param {App} app */
export function wireRemedies(app) {
  app.stage.events.on("draw.remedies", () => {
    show("remedies", document.body.dataset.phase === "unclearable");
    d3.select("#remedies")
      .selectAll("button")
      .data(app.problem?.remedies ?? [])
      .join("button")
      .attr("id", ({ name }) => `try-${name}`)
      .property("disabled", app.stage.locked)
      .on("click", (_, { options }) => app.vary(options))
      .filter(function ({ title }) {
        return d3.select(this).text() !== title;
      })
      .text(({ title }) => title);
  });
}
